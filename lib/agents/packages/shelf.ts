/** A package that ships with the product. Its files lie in packages/<name>/<revision>/. */
export interface ShippedPackage {
  name: string;
  title: string;
  description: string;
  /** The newest. A released revision is never edited or removed, since agents' versions depend on it. */
  revision: number;
  /** What to do before its first call. */
  setup: string | null;
}

export const SHELF: ShippedPackage[] = [
  {
    name: "github",
    title: "GitHub",
    description: "Search and read repositories, issues and pull requests. Open issues, comment and merge.",
    revision: 1,
    setup: "Make a fine-grained personal access token for the repositories that the agent may see.",
  },
  {
    name: "slack",
    title: "Slack",
    description: "Read channels, threads and people. Post messages and add reactions.",
    revision: 1,
    setup: "Install a Slack app in your workspace, and copy its bot token, which starts with xoxb-.",
  },
  {
    name: "stripe",
    title: "Stripe",
    description: "Look up customers, payments, invoices and subscriptions. Refund and cancel.",
    revision: 1,
    setup: "Make a restricted key in Stripe's dashboard. Start with one from a sandbox.",
  },
  {
    name: "hackernews",
    title: "Hacker News",
    description: "Read the front page, stories, comments and profiles.",
    revision: 1,
    setup: null,
  },
  {
    name: "wikipedia",
    title: "Wikipedia",
    description: "Search the English Wikipedia, and read its articles and their summaries.",
    revision: 1,
    setup: null,
  },
];
