import { z } from "zod";

/** A host that a person gives beside a port. */
export const Host = z
  .string()
  .trim()
  .toLowerCase()
  .max(253)
  .regex(
    /^([\w-]+(\.[\w-]+)*|[\da-f]*:[\da-f.]*:[\da-f:.]*)$/,
    "must be a host's name or address, with no scheme and no port",
  );

/** For a server whose certificate no public authority has signed. */
export const CaCertificate = z
  .string()
  .trim()
  .max(262_144)
  .regex(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/, "must be a certificate in PEM form")
  .describe("The authority that signed the server's certificate, in PEM form. By default the public ones.");
