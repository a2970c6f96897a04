-- The instance

CREATE TABLE instance (
  id integer PRIMARY KEY,
  secret_fingerprint text NOT NULL,
  has_owner boolean NOT NULL DEFAULT false
);

CREATE TABLE users (
  id uuid PRIMARY KEY,
  email text NOT NULL UNIQUE,
  name text NOT NULL,
  password_hash text NOT NULL,
  is_instance_admin boolean NOT NULL DEFAULT false,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE sessions (
  id uuid PRIMARY KEY,
  user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON sessions (user_id);

CREATE UNLOGGED TABLE rate_limits (
  subject text PRIMARY KEY,
  count integer NOT NULL,
  resets_at timestamptz(3) NOT NULL
);

-- Access

CREATE TABLE workspaces (
  id uuid PRIMARY KEY,
  slug text NOT NULL UNIQUE,
  name text NOT NULL,
  default_model jsonb,
  model_catalogue jsonb,
  token_settings jsonb,
  vocabulary text[] NOT NULL DEFAULT '{}',
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE members (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE,
  role text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (workspace_id, user_id)
);
CREATE INDEX ON members (user_id);

CREATE TABLE invitations (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  email text NOT NULL,
  role text NOT NULL,
  salt text NOT NULL,
  hash text NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  UNIQUE (workspace_id, email)
);

CREATE TABLE api_keys (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  role text NOT NULL,
  salt text NOT NULL,
  hash text NOT NULL,
  last_four text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  expires_at timestamptz(3),
  revoked_at timestamptz(3),
  last_used_at timestamptz(3)
);
CREATE INDEX ON api_keys (workspace_id, id);

CREATE TABLE secrets (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  scope_id text NOT NULL DEFAULT '',
  name text NOT NULL,
  ciphertext text NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  UNIQUE (workspace_id, scope_id, name)
);

-- Search

CREATE TABLE embeddings (
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  model text NOT NULL,
  hash text NOT NULL,
  vector bytea NOT NULL,
  PRIMARY KEY (workspace_id, model, hash)
);

-- Agents

CREATE TABLE contents (
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  hash text NOT NULL,
  text text NOT NULL,
  PRIMARY KEY (workspace_id, hash)
);

CREATE TABLE agents (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  description text NOT NULL,
  latest_version integer NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL
);
CREATE INDEX ON agents (workspace_id, id);

CREATE TABLE agent_versions (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL,
  agent_id uuid NOT NULL REFERENCES agents ON DELETE CASCADE ON UPDATE CASCADE,
  number integer NOT NULL,
  tree jsonb NOT NULL,
  graph_version integer,
  summary text NOT NULL,
  author text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (agent_id, number)
);

CREATE TABLE graphs (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  agent_id uuid UNIQUE REFERENCES agents ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  latest_version integer NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL
);
CREATE INDEX ON graphs (workspace_id, id);

CREATE TABLE graph_versions (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL,
  graph_id uuid NOT NULL REFERENCES graphs ON DELETE CASCADE ON UPDATE CASCADE,
  number integer NOT NULL,
  text text NOT NULL,
  state_count integer NOT NULL,
  summary text NOT NULL,
  author text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (graph_id, number)
);

CREATE TABLE services (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL,
  agent_id uuid NOT NULL REFERENCES agents ON DELETE CASCADE ON UPDATE CASCADE,
  graph_id uuid REFERENCES graphs ON DELETE SET NULL ON UPDATE CASCADE,
  name text NOT NULL,
  description text NOT NULL DEFAULT '',
  tags text[] NOT NULL DEFAULT '{}',
  is_active boolean NOT NULL DEFAULT true,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON services (workspace_id, id);
CREATE INDEX ON services (agent_id);

CREATE TABLE version_sets (
  workspace_id uuid NOT NULL,
  service_id uuid NOT NULL REFERENCES services ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  agent_version integer,
  graph_id uuid,
  graph_version integer,
  behaviors jsonb,
  models jsonb,
  PRIMARY KEY (service_id, name)
);

CREATE TABLE service_changes (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL,
  service_id uuid NOT NULL REFERENCES services ON DELETE CASCADE ON UPDATE CASCADE,
  action text NOT NULL,
  details jsonb NOT NULL,
  author text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON service_changes (service_id, id);

CREATE TABLE sandboxes (
  service_id uuid PRIMARY KEY REFERENCES services ON DELETE CASCADE ON UPDATE CASCADE,
  workspace_id uuid NOT NULL,
  holder bigint,
  lease_until timestamptz(3),
  started_at timestamptz(3),
  stopped_at timestamptz(3),
  copy_id uuid,
  snapshot_id uuid,
  snapshot_at timestamptz(3)
);

-- Files lie outside the database, and a service can also go with its agent or its workspace.
CREATE FUNCTION remove_sandbox_files() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM graphile_worker.add_job(
    'remove_sandbox', json_build_object('workspaceId', OLD.workspace_id, 'serviceId', OLD.service_id));
  RETURN NULL;
END $$;
CREATE TRIGGER remove_files AFTER DELETE ON sandboxes FOR EACH ROW EXECUTE FUNCTION remove_sandbox_files();

CREATE TABLE sandbox_secrets (
  workspace_id uuid NOT NULL,
  service_id uuid NOT NULL REFERENCES services ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  ciphertext text NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  PRIMARY KEY (service_id, name)
);

CREATE TABLE sandbox_actions (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL,
  service_id uuid NOT NULL REFERENCES services ON DELETE CASCADE ON UPDATE CASCADE,
  action text NOT NULL,
  detail text,
  author text,
  created_at timestamptz(3) NOT NULL
);
CREATE INDEX ON sandbox_actions (service_id, created_at);

CREATE TABLE behaviors (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  tags jsonb NOT NULL DEFAULT '{}',
  is_active boolean NOT NULL,
  latest_version integer NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL
);
CREATE INDEX ON behaviors (workspace_id, id);

CREATE TABLE behavior_versions (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL,
  behavior_id uuid NOT NULL REFERENCES behaviors ON DELETE CASCADE ON UPDATE CASCADE,
  number integer NOT NULL,
  triggers text[] NOT NULL,
  exceptions text[] NOT NULL DEFAULT '{}',
  actions json NOT NULL,
  author text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (behavior_id, number)
);

CREATE TABLE behavior_services (
  workspace_id uuid NOT NULL,
  service_id uuid NOT NULL REFERENCES services ON DELETE CASCADE ON UPDATE CASCADE,
  behavior_id uuid NOT NULL REFERENCES behaviors ON DELETE CASCADE ON UPDATE CASCADE,
  PRIMARY KEY (service_id, behavior_id)
);
CREATE INDEX ON behavior_services (behavior_id);

-- Conversations

-- Every turn updates its row. Free space on the page lets it do so without touching the indexes.
CREATE TABLE conversations (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  service_id uuid REFERENCES services ON DELETE SET NULL ON UPDATE CASCADE,
  scope_id text,
  channel text NOT NULL,
  traffic text NOT NULL,
  source text NOT NULL,
  title text NOT NULL,
  version_set text,
  pins jsonb,
  progress jsonb,
  context jsonb NOT NULL DEFAULT '{}',
  unproven text[] NOT NULL DEFAULT '{}',
  template_vars jsonb NOT NULL DEFAULT '{}',
  status text NOT NULL DEFAULT 'idle',
  started_at timestamptz(3) NOT NULL,
  last_event_at timestamptz(3) NOT NULL,
  last_seq integer NOT NULL DEFAULT 0,
  message_count integer NOT NULL DEFAULT 0,
  input_tokens double precision NOT NULL DEFAULT 0,
  output_tokens double precision NOT NULL DEFAULT 0,
  cost_usd double precision,
  active_turn_id uuid,
  holder bigint,
  lease_until timestamptz(3)
) WITH (fillfactor = 80);
CREATE INDEX ON conversations (workspace_id, started_at, id);
CREATE INDEX ON conversations (service_id, started_at);
CREATE INDEX ON conversations (workspace_id, scope_id, started_at);
CREATE INDEX conversations_with_operators ON conversations (workspace_id)
  WHERE progress ->> 'escalation' IS NOT NULL OR progress ->> 'operator' IS NOT NULL;

CREATE TABLE calls (
  conversation_id uuid PRIMARY KEY REFERENCES conversations ON DELETE CASCADE ON UPDATE CASCADE,
  workspace_id uuid NOT NULL,
  line text NOT NULL,
  direction text NOT NULL,
  from_number text,
  to_number text,
  provider_call_id text,
  first_leg_id uuid NOT NULL,
  end_reason text
);
CREATE INDEX ON calls (first_leg_id);
CREATE INDEX calls_in_progress ON calls (workspace_id) WHERE end_reason IS NULL;

CREATE TABLE events (
  workspace_id uuid NOT NULL,
  conversation_id uuid NOT NULL REFERENCES conversations ON DELETE CASCADE ON UPDATE CASCADE,
  seq integer NOT NULL,
  turn_id uuid,
  type text NOT NULL,
  at timestamptz(3) NOT NULL,
  data json NOT NULL,
  behavior_id uuid GENERATED ALWAYS AS (CASE WHEN type = 'behavior.fired' THEN (data ->> 'behavior_id')::uuid END) STORED,
  PRIMARY KEY (conversation_id, seq)
);
-- On a column, since row-level security keeps the planner from using an index on a JSON expression.
CREATE INDEX ON events (behavior_id, at) WHERE behavior_id IS NOT NULL;
CREATE INDEX events_of_tool_calls ON events (workspace_id, at) WHERE type IN ('tool.called', 'side.tool_used');

CREATE TABLE feed_entries (
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  place bigint NOT NULL,
  conversation_id uuid NOT NULL,
  seq integer NOT NULL,
  PRIMARY KEY (workspace_id, place)
);

-- The lock lasts until the commit, so entries appear in the order of their places and a reader can miss none.
CREATE FUNCTION add_to_feed(workspace uuid, conversation_ids uuid[], seqs integer[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  kept CONSTANT integer := 50000;
  head bigint;
BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('feed'), hashtext(workspace::text));
  SELECT coalesce(max(place), 0) INTO head FROM feed_entries WHERE workspace_id = workspace;
  INSERT INTO feed_entries
    SELECT workspace, head + number, conversation_id, seq
    FROM unnest(conversation_ids, seqs) WITH ORDINALITY AS entry(conversation_id, seq, number);
  DELETE FROM feed_entries WHERE workspace_id = workspace AND place <= head - kept;
  PERFORM pg_notify('switchboard', json_build_array('feed ' || workspace, null)::text);
END $$;

CREATE FUNCTION announce_event() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM add_to_feed(NEW.workspace_id, ARRAY[NEW.conversation_id], ARRAY[NEW.seq]);
  RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER INSERT ON events FOR EACH ROW
  WHEN (split_part(NEW.type, '.', 1) = ANY ('{call,escalation,operator,safety}')) EXECUTE FUNCTION announce_event();

CREATE TABLE prompt_parts (
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  hash text NOT NULL,
  text text NOT NULL,
  PRIMARY KEY (workspace_id, hash)
);

CREATE TABLE idempotency_keys (
  workspace_id uuid NOT NULL,
  key_hash text NOT NULL,
  request_hash text NOT NULL,
  conversation_id uuid NOT NULL REFERENCES conversations ON DELETE CASCADE ON UPDATE CASCADE,
  turn_id uuid NOT NULL,
  PRIMARY KEY (workspace_id, key_hash)
);
CREATE INDEX ON idempotency_keys (conversation_id);

CREATE TABLE recordings (
  conversation_id uuid PRIMARY KEY REFERENCES conversations ON DELETE CASCADE ON UPDATE CASCADE,
  workspace_id uuid NOT NULL,
  blob_key text NOT NULL,
  content_type text NOT NULL,
  duration_seconds double precision NOT NULL,
  waveform jsonb NOT NULL
);

CREATE TABLE transcriptions (
  conversation_id uuid PRIMARY KEY REFERENCES conversations ON DELETE CASCADE ON UPDATE CASCADE,
  workspace_id uuid NOT NULL,
  run_id uuid NOT NULL,
  recognizer jsonb NOT NULL,
  stage text NOT NULL,
  progress double precision NOT NULL DEFAULT 0,
  model jsonb,
  error jsonb
);

-- Telephone

CREATE TABLE database_connections (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  engine text NOT NULL,
  host text NOT NULL,
  port integer NOT NULL,
  database text NOT NULL,
  username text NOT NULL,
  password_ciphertext text NOT NULL,
  tls text NOT NULL,
  ca_certificate text,
  allow_writes boolean NOT NULL,
  last_probe jsonb NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  UNIQUE (workspace_id, name)
);

CREATE TABLE email_accounts (
  workspace_id uuid PRIMARY KEY REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  host text NOT NULL,
  port integer NOT NULL,
  security text NOT NULL,
  username text NOT NULL,
  password_ciphertext text NOT NULL,
  ca_certificate text,
  from_address text NOT NULL,
  from_name text NOT NULL,
  updated_at timestamptz(3) NOT NULL
);

CREATE TABLE telephone_accounts (
  workspace_id uuid PRIMARY KEY REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  account_sid text NOT NULL,
  token_ciphertext text NOT NULL,
  name text NOT NULL,
  public_url text NOT NULL,
  updated_at timestamptz(3) NOT NULL
);

CREATE TABLE phone_numbers (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  number text NOT NULL,
  label text NOT NULL DEFAULT '',
  service_id uuid REFERENCES services ON DELETE SET NULL ON UPDATE CASCADE,
  version_set text NOT NULL,
  caller_as_scope text NOT NULL DEFAULT 'never',
  unavailable_message text NOT NULL DEFAULT '',
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (workspace_id, number)
);

CREATE TABLE phone_calls (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  call_sid text,
  idempotency_key text,
  direction text NOT NULL,
  from_number text NOT NULL,
  to_number text NOT NULL,
  request json NOT NULL,
  stage text NOT NULL,
  step integer NOT NULL DEFAULT 0,
  leg_id uuid NOT NULL,
  dialled_number text,
  opening text,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL,
  UNIQUE (workspace_id, call_sid),
  UNIQUE (workspace_id, idempotency_key)
);

-- Connections

CREATE TABLE connection_probes (
  workspace_id uuid NOT NULL,
  agent_id uuid NOT NULL REFERENCES agents ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  fingerprint text NOT NULL,
  status text NOT NULL,
  message text NOT NULL,
  duration_ms integer NOT NULL,
  probed_at timestamptz(3) NOT NULL,
  PRIMARY KEY (agent_id, name)
);

CREATE TABLE document_checks (
  workspace_id uuid NOT NULL,
  agent_id uuid NOT NULL REFERENCES agents ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  basis text NOT NULL,
  status text NOT NULL,
  drift jsonb NOT NULL,
  error text,
  checked_at timestamptz(3) NOT NULL,
  PRIMARY KEY (agent_id, name)
);

CREATE TABLE mcp_commands (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  fingerprint text NOT NULL,
  launch jsonb NOT NULL,
  secrets_digest text NOT NULL,
  asked_by jsonb NOT NULL,
  status text NOT NULL DEFAULT 'pending',
  sandbox jsonb,
  requested_at timestamptz(3) NOT NULL DEFAULT now(),
  decided_at timestamptz(3),
  decided_by text,
  UNIQUE (workspace_id, fingerprint)
);

-- Row-level security

CREATE FUNCTION current_id(setting text) RETURNS uuid LANGUAGE sql STABLE
  RETURN nullif(current_setting(setting, true), '')::uuid;

-- Forced, so that it also binds the tables' owner.
CREATE PROCEDURE isolate_by_workspace(tbl regclass, col text DEFAULT 'workspace_id') LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', tbl);
  EXECUTE format('CREATE POLICY own_workspace ON %s USING (%I = current_id(''app.workspace_id''))', tbl, col);
END $$;

CALL isolate_by_workspace('workspaces', 'id');
CALL isolate_by_workspace('members');
CALL isolate_by_workspace('invitations');
CALL isolate_by_workspace('api_keys');
CALL isolate_by_workspace('secrets');
CALL isolate_by_workspace('embeddings');
CALL isolate_by_workspace('contents');
CALL isolate_by_workspace('agents');
CALL isolate_by_workspace('agent_versions');
CALL isolate_by_workspace('graphs');
CALL isolate_by_workspace('graph_versions');
CALL isolate_by_workspace('services');
CALL isolate_by_workspace('version_sets');
CALL isolate_by_workspace('service_changes');
CALL isolate_by_workspace('sandboxes');
CALL isolate_by_workspace('sandbox_secrets');
CALL isolate_by_workspace('sandbox_actions');
CALL isolate_by_workspace('behaviors');
CALL isolate_by_workspace('behavior_versions');
CALL isolate_by_workspace('behavior_services');
CALL isolate_by_workspace('conversations');
CALL isolate_by_workspace('calls');
CALL isolate_by_workspace('events');
CALL isolate_by_workspace('feed_entries');
CALL isolate_by_workspace('prompt_parts');
CALL isolate_by_workspace('idempotency_keys');
CALL isolate_by_workspace('recordings');
CALL isolate_by_workspace('database_connections');
CALL isolate_by_workspace('email_accounts');
CALL isolate_by_workspace('telephone_accounts');
CALL isolate_by_workspace('phone_numbers');
CALL isolate_by_workspace('phone_calls');
CALL isolate_by_workspace('transcriptions');
CALL isolate_by_workspace('connection_probes');
CALL isolate_by_workspace('document_checks');
CALL isolate_by_workspace('mcp_commands');

-- The reads that come before a workspace is known: where a user belongs, and whose a service is.
CREATE POLICY own_memberships ON members FOR SELECT USING (user_id = current_id('app.user_id'));
CREATE POLICY joined_workspaces ON workspaces FOR SELECT USING (
  EXISTS (SELECT FROM members WHERE workspace_id = workspaces.id AND user_id = current_id('app.user_id'))
);
CREATE POLICY named_service ON services FOR SELECT USING (id = current_id('app.service_id'));

-- The instance's admin decides on every workspace's commands.
CREATE POLICY instance_admin ON mcp_commands USING (current_setting('app.instance_admin', true) = 'yes');

-- Connections

CREATE TABLE oauth_tokens (
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  key text NOT NULL,
  ciphertext text,
  held_until timestamptz(6) NOT NULL,
  PRIMARY KEY (workspace_id, key)
);
CALL isolate_by_workspace('oauth_tokens');

CREATE TABLE delegations (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  agent_id uuid NOT NULL REFERENCES agents ON DELETE CASCADE ON UPDATE CASCADE,
  connection text NOT NULL,
  from_scope_id text NOT NULL,
  to_scope_id text NOT NULL,
  context jsonb NOT NULL,
  granted_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  expires_at timestamptz(3) NOT NULL,
  revoked_at timestamptz(3)
);
CREATE INDEX delegations_agent_id_connection_to_scope_id_idx ON delegations (agent_id, connection, to_scope_id);
CALL isolate_by_workspace('delegations');

-- Code tools

CREATE TABLE dependencies (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  ecosystem text NOT NULL,
  name text NOT NULL,
  pin text,
  approved_by text NOT NULL,
  status text NOT NULL DEFAULT 'installing',
  version text,
  lock text,
  log text NOT NULL DEFAULT '',
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  UNIQUE (workspace_id, ecosystem, name)
);
CALL isolate_by_workspace('dependencies');

CREATE TABLE trusted_tools (
  id uuid PRIMARY KEY,
  workspace_id uuid NOT NULL REFERENCES workspaces ON DELETE CASCADE ON UPDATE CASCADE,
  agent_id uuid NOT NULL REFERENCES agents ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  hash text NOT NULL,
  trusted_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  UNIQUE (agent_id, name, hash)
);
CREATE INDEX trusted_tools_workspace_id_idx ON trusted_tools (workspace_id);
CALL isolate_by_workspace('trusted_tools');
