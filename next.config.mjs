/** @type {import("next").NextConfig} */
const config = {
  distDir: process.env.NEXT_DIST_DIR ?? ".next",
  // Compression would hold back streamed tokens.
  compress: false,
  poweredByHeader: false,
  agentRules: false,
  devIndicators: false,
  // Types are checked in a step of their own. Next leaves alone a tsconfig that extends another.
  typescript: { ignoreBuildErrors: true, tsconfigPath: "tsconfig.next.json" },
  experimental: { optimizePackageImports: ["radix-ui"] },
  headers: async () => [
    {
      source: "/((?!api/).*)",
      headers: [
        { key: "X-Frame-Options", value: "DENY" },
        { key: "X-Content-Type-Options", value: "nosniff" },
        // Setup and invitation links carry a token.
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
  ],
};

export default config;
