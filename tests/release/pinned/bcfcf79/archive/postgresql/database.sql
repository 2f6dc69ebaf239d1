SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.api_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    scope text NOT NULL,
    tenant_id text,
    created_at timestamp with time zone NOT NULL,
    key_hash text NOT NULL
);
CREATE TABLE public.campaign_totals (
    seconds integer NOT NULL,
    starts timestamp with time zone NOT NULL,
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    campaign text NOT NULL COLLATE pg_catalog."C",
    total bigint NOT NULL,
    prefetched bigint NOT NULL,
    opened bigint NOT NULL,
    clicked bigint NOT NULL,
    untracked bigint DEFAULT '0'::bigint NOT NULL,
    opens_only bigint DEFAULT '0'::bigint NOT NULL,
    opens_only_opened bigint DEFAULT '0'::bigint NOT NULL,
    clicks_only bigint DEFAULT '0'::bigint NOT NULL,
    clicks_only_clicked bigint DEFAULT '0'::bigint NOT NULL
);
CREATE TABLE public.choices (
    chooser text NOT NULL COLLATE pg_catalog."C",
    chosen_at timestamp with time zone NOT NULL,
    tracking text NOT NULL
);
CREATE TABLE public.clickhouse_changes (
    note_id text NOT NULL COLLATE pg_catalog."C",
    event_id text NOT NULL COLLATE pg_catalog."C",
    "timestamp" timestamp with time zone NOT NULL,
    is_removed boolean NOT NULL
);
CREATE TABLE public.clickhouse_days (
    day text NOT NULL COLLATE pg_catalog."C",
    held bigint NOT NULL,
    missing bigint NOT NULL,
    removal_version bigint
);
CREATE TABLE public.clickhouse_state (
    copy_id text NOT NULL COLLATE pg_catalog."C",
    claimed_until timestamp with time zone NOT NULL,
    copied_until timestamp with time zone NOT NULL,
    released_until timestamp with time zone NOT NULL,
    purged_until timestamp with time zone NOT NULL,
    complete_at timestamp with time zone,
    version bigint NOT NULL,
    copied_version bigint NOT NULL,
    lease_token text,
    leased_until timestamp with time zone
);
CREATE TABLE public.conversions (
    conversion_id text NOT NULL COLLATE pg_catalog."C",
    source text NOT NULL,
    type text NOT NULL,
    status text NOT NULL,
    postbacks text NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    changed_at timestamp with time zone NOT NULL,
    clicks_since timestamp with time zone NOT NULL,
    payout_millionths bigint,
    amount_millionths bigint,
    click_id text COLLATE pg_catalog."C",
    event_id text COLLATE pg_catalog."C",
    message_id text COLLATE pg_catalog."C",
    tenant_id text COLLATE pg_catalog."C",
    txid text,
    currency text,
    kind text,
    decision text,
    agent text,
    country_detected text,
    destination_host text,
    link_hash text,
    client_id text,
    session_id text,
    campaign text,
    rid text,
    pid text,
    pl text,
    ad_id text,
    creative_id text,
    dsp text,
    tracking_code text,
    device text,
    browser text,
    os text,
    referrer_host text,
    network text,
    "timestamp" timestamp with time zone,
    reason_codes json,
    counted boolean,
    reports text,
    only_refunds boolean,
    refunded_millionths bigint,
    payout_still_pending_millionths bigint
);
CREATE TABLE public.daily_totals (
    dimension text NOT NULL COLLATE pg_catalog."C",
    day text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL COLLATE pg_catalog."C",
    total bigint NOT NULL,
    counted bigint NOT NULL
);
CREATE TABLE public.deliveries (
    target text NOT NULL COLLATE pg_catalog."C",
    once_key text NOT NULL COLLATE pg_catalog."C",
    event_id text NOT NULL COLLATE pg_catalog."C",
    event_time timestamp with time zone NOT NULL,
    state text NOT NULL COLLATE pg_catalog."C",
    due_at timestamp with time zone NOT NULL,
    awaits_sweep boolean NOT NULL,
    attempts integer NOT NULL,
    lease text,
    last_error text,
    currency text,
    value_millionths bigint
);
CREATE TABLE public.erased_messages (
    message_hash text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.erased_recipients (
    recipient text NOT NULL COLLATE pg_catalog."C",
    erased_at timestamp with time zone NOT NULL
);
CREATE TABLE public.erasures (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.events (
    event_id text NOT NULL COLLATE pg_catalog."C",
    "timestamp" timestamp with time zone NOT NULL,
    kind text NOT NULL,
    decision text NOT NULL,
    reason_codes json NOT NULL,
    agent text NOT NULL,
    counted boolean NOT NULL,
    country_detected text,
    ip_hash text NOT NULL,
    ua_hash text NOT NULL,
    destination_host text,
    link_hash text,
    client_id text,
    campaign text,
    rid text,
    pid text,
    pl text,
    ad_id text,
    creative_id text,
    dsp text,
    tracking_code text,
    nonce_hash text COLLATE pg_catalog."C",
    message_id text COLLATE pg_catalog."C",
    tenant_id text COLLATE pg_catalog."C",
    method text,
    subnet_hash text,
    redis_late boolean,
    session_id text,
    device text,
    browser text,
    os text,
    referrer_host text,
    network text
);
CREATE TABLE public.extended_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    scope text NOT NULL,
    tenant_id text,
    created_at timestamp with time zone NOT NULL,
    key_hash text NOT NULL,
    filters text NOT NULL
);
CREATE TABLE public.late_events (
    key text NOT NULL COLLATE pg_catalog."C",
    document text NOT NULL,
    path text
);
CREATE TABLE public.link_labels (
    link_hash text NOT NULL COLLATE pg_catalog."C",
    label text NOT NULL,
    page text
);
CREATE TABLE public.link_signing (
    id integer NOT NULL,
    revision bigint NOT NULL,
    state text NOT NULL
);
CREATE TABLE public.links_to_check (
    link_hash text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.message_recipients (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C",
    recipient text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.outbound_messages (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C",
    campaign text,
    opened_at timestamp with time zone,
    clicked_at timestamp with time zone,
    human_opened_at timestamp with time zone,
    human_clicked_at timestamp with time zone,
    sent_at timestamp with time zone,
    outcome text DEFAULT 'unknown'::text,
    campaign_arrived bigint,
    address text,
    signed_for text,
    tracking text
);
CREATE TABLE public.purged_campaigns (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C",
    campaign text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    day text NOT NULL COLLATE pg_catalog."C",
    total bigint NOT NULL,
    counted bigint NOT NULL
);
CREATE TABLE public.purged_clicks (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C",
    link_hash text NOT NULL COLLATE pg_catalog."C",
    day text NOT NULL COLLATE pg_catalog."C",
    total bigint NOT NULL,
    counted bigint NOT NULL
);
CREATE TABLE public.purges (
    before_day text NOT NULL COLLATE pg_catalog."C",
    before_time timestamp with time zone
);
CREATE TABLE public.released_messages (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C",
    first_at timestamp with time zone NOT NULL,
    last_at timestamp with time zone NOT NULL,
    is_wanted boolean NOT NULL,
    has_a_refusal boolean
);
CREATE TABLE public.releases (
    id integer NOT NULL,
    moves bigint NOT NULL,
    purge_wanted timestamp with time zone NOT NULL,
    purge_ready timestamp with time zone NOT NULL
);
CREATE TABLE public.renamings (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.sent_totals (
    target text NOT NULL COLLATE pg_catalog."C",
    sent bigint NOT NULL
);
CREATE TABLE public.sessions (
    session_hash text NOT NULL COLLATE pg_catalog."C",
    key_id text COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.set_aside (
    entry_id text NOT NULL COLLATE pg_catalog."C",
    reason text NOT NULL,
    payload bytea NOT NULL
);
CREATE TABLE public.totals (
    dimension text NOT NULL COLLATE pg_catalog."C",
    span text NOT NULL COLLATE pg_catalog."C",
    day text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL COLLATE pg_catalog."C",
    total bigint NOT NULL,
    counted bigint NOT NULL
);
CREATE TABLE public.totals_coverage (
    zone text NOT NULL COLLATE pg_catalog."C",
    since_day text NOT NULL,
    restart_day text NOT NULL,
    until timestamp with time zone NOT NULL
);
CREATE TABLE public.tracking_codes (
    tracking_code text NOT NULL COLLATE pg_catalog."C",
    destination text,
    revision bigint NOT NULL,
    short_code text COLLATE pg_catalog."C",
    options text,
    keywords text
);
CREATE TABLE public.wanted_clicks (
    event_id text NOT NULL COLLATE pg_catalog."C"
);
INSERT INTO public.alembic_version VALUES ('0014');
INSERT INTO public.campaign_totals VALUES (900, '2026-10-15 00:30:00+00', 'default', 'autumn', 1, 0, 1, 1, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-10-15 00:00:00+00', 'default', 'autumn', 1, 0, 1, 1, 0, 0, 0, 0, 0);
INSERT INTO public.clickhouse_days VALUES ('2026-12-05', 4, 0, NULL);
INSERT INTO public.clickhouse_days VALUES ('2026-12-22', 4, 0, NULL);
INSERT INTO public.clickhouse_days VALUES ('2026-12-24', 4, 0, NULL);
INSERT INTO public.clickhouse_days VALUES ('2026-10-16', 4, 0, NULL);
INSERT INTO public.clickhouse_days VALUES ('2026-11-15', 4, 0, NULL);
INSERT INTO public.clickhouse_state VALUES ('dcc08d3d318f4789d849d3df14653f8f', '2026-12-24 23:31:41.933+00', '2026-12-24 23:31:41.933+00', '2026-12-05 00:31:36.35+00', '1970-01-01 00:00:00+00', '2026-12-25 00:32:02.777+00', 1798158701982000, 1798158701982000, '49395e1d93cd5a44', NULL);
INSERT INTO public.events VALUES ('01a29b29-2b9d-75ad-8e94-bc2a36c40ae9', '2026-12-22 00:31:36.349+00', 'outbound_click', 'allow', '[]', 'human', true, 'BR', '000000000000000000000000000000000000000000000000000000000000001c', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', NULL, 'tent', NULL, NULL, 'acme', '3 days old', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'phone', NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a29b29-2b9d-794e-8d0e-27528eb43743', '2026-12-22 00:31:36.349+00', 'email_open', 'allow', '[]', 'human', true, 'BR', '000000000000000000000000000000000000000000000000000000000000001e', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', NULL, NULL, NULL, 'autumn', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'old', 'default', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a29b29-2b9d-7f09-8ff4-332b0a5b22c4', '2026-12-22 00:31:36.349+00', 'email_click', 'allow', '[]', 'human', true, 'BR', '000000000000000000000000000000000000000000000000000000000000001f', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', 'a.example', 'link of day 3', NULL, 'autumn', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'old', 'default', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a29b29-2b9d-7f5c-8ea4-52e1ef6595c3', '2026-12-22 00:31:36.349+00', 'outbound_click', 'allow', '["DUPLICATE"]', 'human', false, 'BR', '000000000000000000000000000000000000000000000000000000000000001d', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', NULL, 'tent', NULL, NULL, 'acme', 'twice', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2a575-e39d-747b-827c-ed8c6638aafd', '2026-12-24 00:31:36.349+00', 'outbound_click', 'allow', '[]', 'human', true, 'BR', '0000000000000000000000000000000000000000000000000000000000000020', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', NULL, 'tent', NULL, NULL, 'acme', '1 days old', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'phone', NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2a575-e39d-76ce-8c33-4a159861d52d', '2026-12-24 00:31:36.349+00', 'email_click', 'allow', '[]', 'human', true, 'BR', '0000000000000000000000000000000000000000000000000000000000000023', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', 'a.example', 'link of day 1', NULL, 'autumn', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'old', 'default', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2a575-e39d-7baf-8a56-a4d1ad6010d5', '2026-12-24 00:31:36.349+00', 'outbound_click', 'allow', '["DUPLICATE"]', 'human', false, 'BR', '0000000000000000000000000000000000000000000000000000000000000021', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', NULL, 'tent', NULL, NULL, 'acme', 'twice', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2a575-e39d-7c8d-859b-a8c50a522ef2', '2026-12-24 00:31:36.349+00', 'email_open', 'allow', '[]', 'human', true, 'BR', '0000000000000000000000000000000000000000000000000000000000000022', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', NULL, NULL, NULL, 'autumn', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'old', 'default', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_labels VALUES ('link of day 1', 'a.example', NULL);
INSERT INTO public.link_labels VALUES ('link of day 20', 'a.example', NULL);
INSERT INTO public.link_labels VALUES ('link of day 3', 'a.example', NULL);
INSERT INTO public.link_labels VALUES ('link of day 40', 'a.example', NULL);
INSERT INTO public.link_labels VALUES ('link of day 70', 'a.example', NULL);
INSERT INTO public.link_signing VALUES (1, 0, '{}');
INSERT INTO public.message_recipients VALUES ('default', 'old', 'c3c498b3676633a92097214545e07ca8');
INSERT INTO public.outbound_messages VALUES ('default', 'old', 'autumn', '2026-10-16 00:31:36.349+00', '2026-10-16 00:31:36.349+00', '2026-10-16 00:31:36.349+00', '2026-10-16 00:31:36.349+00', '2026-10-15 00:31:36.119+00', 'clicked', 1798158696211000, NULL, NULL, NULL);
INSERT INTO public.released_messages VALUES ('default', 'old', '2026-10-16 00:31:36.349+00', '2026-12-05 00:31:36.349+00', false, NULL);
INSERT INTO public.releases VALUES (1, 1, '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00');
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-10-16', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-10-16', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-10-16', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-10-16', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-10-16', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-10-16', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-10-16', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-10-16', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-10-16', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-10-16', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-10-16', 'email_click', 'default', 'link of day 70', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-10-16', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-10-16', 'outbound_click', '', '70 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-10-16', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-10-16', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-10-16', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-10-16', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-10-16', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-10-16', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-10-16', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-10-16', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-10-12', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-10-12', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-10-12', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-10-12', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-10-12', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-10-12', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-10-12', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-10-12', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-10-12', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'week', '2026-10-12', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-10-12', 'email_click', 'default', 'link of day 70', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-10-12', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-10-12', 'outbound_click', '', '70 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-10-12', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'week', '2026-10-12', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-10-12', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-10-12', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-10-12', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-10-12', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-10-12', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-10-12', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-10-01', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-10-01', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-10-01', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-10-01', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-10-01', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-10-01', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-10-01', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-10-01', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'month', '2026-10-01', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'month', '2026-10-01', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-10-01', 'email_click', 'default', 'link of day 70', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-10-01', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-10-01', 'outbound_click', '', '70 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-10-01', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'month', '2026-10-01', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-10-01', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-10-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-10-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-10-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-10-01', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-10-01', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-11-15', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-11-15', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-11-15', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-11-15', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-11-15', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-11-15', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-11-15', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-11-15', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-11-15', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-11-15', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-11-15', 'email_click', 'default', 'link of day 40', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-11-15', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-11-15', 'outbound_click', '', '40 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-11-15', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-11-15', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-11-15', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-11-15', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-11-15', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-11-15', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-11-15', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-11-15', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-11-09', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-11-09', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-11-09', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-11-09', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-11-09', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-11-09', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-11-09', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-11-09', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-09', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-09', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-11-09', 'email_click', 'default', 'link of day 40', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-11-09', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-09', 'outbound_click', '', '40 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-09', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'week', '2026-11-09', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-11-09', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-11-09', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-09', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-09', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-09', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-09', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-11-01', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-11-01', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-11-01', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-11-01', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-11-01', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-11-01', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-11-01', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-11-01', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'month', '2026-11-01', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'month', '2026-11-01', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-11-01', 'email_click', 'default', 'link of day 40', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-11-01', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-11-01', 'outbound_click', '', '40 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-11-01', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'month', '2026-11-01', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-11-01', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-11-01', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-11-01', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-11-01', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-11-01', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-05', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-05', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-05', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-05', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-05', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-05', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-05', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-05', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-05', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-05', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-05', 'email_click', 'default', 'link of day 20', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-05', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-05', 'outbound_click', '', '20 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-05', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-05', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-05', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-05', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-05', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-05', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-05', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-05', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-11-30', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-11-30', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-11-30', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-11-30', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-11-30', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-11-30', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-11-30', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-11-30', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-30', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'week', '2026-11-30', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-11-30', 'email_click', 'default', 'link of day 20', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-11-30', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-30', 'outbound_click', '', '20 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-11-30', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'week', '2026-11-30', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-11-30', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-11-30', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-30', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-30', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-30', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-11-30', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-12-01', 'email_click', 'default', 'link of day 20', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-12-01', 'outbound_click', '', '20 days old', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-22', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-22', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-22', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-22', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-22', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-22', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-22', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-22', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-22', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-22', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-22', 'email_click', 'default', 'link of day 3', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-22', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-22', 'outbound_click', '', '3 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-22', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-22', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-22', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-22', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-22', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-22', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-22', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-22', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-12-21', 'email_click', 'default', 'link of day 3', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-12-21', 'outbound_click', '', '3 days old', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-12-01', 'email_click', 'default', 'link of day 3', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-12-01', 'outbound_click', '', '3 days old', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'email_open', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'outbound_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'email_click', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'email_open', 'default', 'autumn', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'email_open', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'outbound_click', '', 'phone', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_click', 'default', 'link of day 1', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'outbound_click', '', 'tent', 2, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'outbound_click', '', '1 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'outbound_click', '', 'twice', 1, 0);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-24', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'outbound_click', '', 'acme', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'outbound_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'email_open', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'outbound_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'outbound_click', '', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-12-21', 'email_click', 'default', 'human', 2, 2);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-12-21', 'email_open', 'default', 'human', 2, 2);
INSERT INTO public.totals VALUES ('agent', 'week', '2026-12-21', 'outbound_click', '', 'human', 4, 2);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('browser', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-12-21', 'email_click', 'default', 'autumn', 2, 2);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-12-21', 'email_open', 'default', 'autumn', 2, 2);
INSERT INTO public.totals VALUES ('campaign', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-12-21', 'email_click', 'default', 'BR', 2, 2);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-12-21', 'email_open', 'default', 'BR', 2, 2);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2026-12-21', 'outbound_click', '', 'BR', 4, 2);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('device', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('device', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('device', 'week', '2026-12-21', 'outbound_click', '', '', 2, 0);
INSERT INTO public.totals VALUES ('device', 'week', '2026-12-21', 'outbound_click', '', 'phone', 2, 2);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('dsp', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-12-21', 'email_click', 'default', 'link of day 1', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2026-12-21', 'outbound_click', '', 'tent', 4, 2);
INSERT INTO public.totals VALUES ('network', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('network', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('network', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('os', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('os', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('os', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-12-21', 'outbound_click', '', '1 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2026-12-21', 'outbound_click', '', 'twice', 2, 0);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('pl', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('reasonCodes', 'week', '2026-12-21', 'outbound_click', '', 'DUPLICATE', 2, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('rid', 'week', '2026-12-21', 'outbound_click', '', 'acme', 4, 2);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2026-12-21', 'outbound_click', '', '', 4, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-12-21', 'email_click', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-12-21', 'email_open', 'default', '', 2, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-12-21', 'outbound_click', '', '', 2, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2026-12-21', 'outbound_click', '', 'DUPLICATE', 2, 0);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-12-01', 'email_click', 'default', 'human', 3, 3);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-12-01', 'email_open', 'default', 'human', 3, 3);
INSERT INTO public.totals VALUES ('agent', 'month', '2026-12-01', 'outbound_click', '', 'human', 6, 3);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('browser', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-12-01', 'email_click', 'default', 'autumn', 3, 3);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-12-01', 'email_open', 'default', 'autumn', 3, 3);
INSERT INTO public.totals VALUES ('campaign', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-12-01', 'email_click', 'default', 'BR', 3, 3);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-12-01', 'email_open', 'default', 'BR', 3, 3);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2026-12-01', 'outbound_click', '', 'BR', 6, 3);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('device', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('device', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('device', 'month', '2026-12-01', 'outbound_click', '', '', 3, 0);
INSERT INTO public.totals VALUES ('device', 'month', '2026-12-01', 'outbound_click', '', 'phone', 3, 3);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('dsp', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-12-01', 'email_click', 'default', 'link of day 1', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2026-12-01', 'outbound_click', '', 'tent', 6, 3);
INSERT INTO public.totals VALUES ('network', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('network', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('network', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('os', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('os', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('os', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-12-01', 'outbound_click', '', '1 days old', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2026-12-01', 'outbound_click', '', 'twice', 3, 0);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('pl', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('reasonCodes', 'month', '2026-12-01', 'outbound_click', '', 'DUPLICATE', 3, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('rid', 'month', '2026-12-01', 'outbound_click', '', 'acme', 6, 3);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2026-12-01', 'outbound_click', '', '', 6, 3);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-12-01', 'email_click', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-12-01', 'email_open', 'default', '', 3, 3);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-12-01', 'outbound_click', '', '', 3, 3);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2026-12-01', 'outbound_click', '', 'DUPLICATE', 3, 0);
INSERT INTO public.totals_coverage VALUES ('UTC', '1970-01-01', '1970-01-01', '2026-12-25 00:31:50.285+00');
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.campaign_totals
    ADD CONSTRAINT campaign_totals_pkey PRIMARY KEY (seconds, starts, tenant_id, campaign);
ALTER TABLE ONLY public.choices
    ADD CONSTRAINT choices_pkey PRIMARY KEY (chooser, chosen_at);
ALTER TABLE ONLY public.clickhouse_changes
    ADD CONSTRAINT clickhouse_changes_pkey PRIMARY KEY (note_id, event_id);
ALTER TABLE ONLY public.clickhouse_days
    ADD CONSTRAINT clickhouse_days_pkey PRIMARY KEY (day);
ALTER TABLE ONLY public.clickhouse_state
    ADD CONSTRAINT clickhouse_state_pkey PRIMARY KEY (copy_id);
ALTER TABLE ONLY public.conversions
    ADD CONSTRAINT conversions_pkey PRIMARY KEY (conversion_id);
ALTER TABLE ONLY public.daily_totals
    ADD CONSTRAINT daily_totals_pkey PRIMARY KEY (dimension, day, kind, tenant_id, value);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (target, once_key);
ALTER TABLE ONLY public.erased_messages
    ADD CONSTRAINT erased_messages_pkey PRIMARY KEY (message_hash);
ALTER TABLE ONLY public.erased_recipients
    ADD CONSTRAINT erased_recipients_pkey PRIMARY KEY (recipient);
ALTER TABLE ONLY public.erasures
    ADD CONSTRAINT erasures_pkey PRIMARY KEY (tenant_id, message_id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (event_id);
ALTER TABLE ONLY public.extended_keys
    ADD CONSTRAINT extended_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.late_events
    ADD CONSTRAINT late_events_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.link_labels
    ADD CONSTRAINT link_labels_pkey PRIMARY KEY (link_hash);
ALTER TABLE ONLY public.link_signing
    ADD CONSTRAINT link_signing_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.links_to_check
    ADD CONSTRAINT links_to_check_pkey PRIMARY KEY (link_hash);
ALTER TABLE ONLY public.message_recipients
    ADD CONSTRAINT message_recipients_pkey PRIMARY KEY (tenant_id, message_id, recipient);
ALTER TABLE ONLY public.outbound_messages
    ADD CONSTRAINT outbound_messages_pkey PRIMARY KEY (tenant_id, message_id);
ALTER TABLE ONLY public.purged_campaigns
    ADD CONSTRAINT purged_campaigns_pkey PRIMARY KEY (tenant_id, message_id, campaign, kind, day);
ALTER TABLE ONLY public.purged_clicks
    ADD CONSTRAINT purged_clicks_pkey PRIMARY KEY (tenant_id, message_id, link_hash, day);
ALTER TABLE ONLY public.purges
    ADD CONSTRAINT purges_pkey PRIMARY KEY (before_day);
ALTER TABLE ONLY public.released_messages
    ADD CONSTRAINT released_messages_pkey PRIMARY KEY (tenant_id, message_id);
ALTER TABLE ONLY public.releases
    ADD CONSTRAINT releases_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.renamings
    ADD CONSTRAINT renamings_pkey PRIMARY KEY (tenant_id, message_id);
ALTER TABLE ONLY public.sent_totals
    ADD CONSTRAINT sent_totals_pkey PRIMARY KEY (target);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (session_hash);
ALTER TABLE ONLY public.set_aside
    ADD CONSTRAINT set_aside_pkey PRIMARY KEY (entry_id);
ALTER TABLE ONLY public.totals_coverage
    ADD CONSTRAINT totals_coverage_pkey PRIMARY KEY (zone);
ALTER TABLE ONLY public.totals
    ADD CONSTRAINT totals_pkey PRIMARY KEY (dimension, span, day, kind, tenant_id, value);
ALTER TABLE ONLY public.tracking_codes
    ADD CONSTRAINT tracking_codes_pkey PRIMARY KEY (tracking_code);
ALTER TABLE ONLY public.wanted_clicks
    ADD CONSTRAINT wanted_clicks_pkey PRIMARY KEY (event_id);
CREATE INDEX conversions_by_click ON public.conversions USING btree (click_id);
CREATE INDEX conversions_by_click_time ON public.conversions USING btree ("timestamp");
CREATE INDEX conversions_by_message ON public.conversions USING btree (message_id) WHERE (message_id IS NOT NULL);
CREATE INDEX conversions_by_time ON public.conversions USING btree (occurred_at, conversion_id);
CREATE INDEX conversions_to_redo ON public.conversions USING btree (conversion_id) WHERE ((reports IS NOT NULL) AND (postbacks <> '[]'::text));
CREATE INDEX deliveries_unsent ON public.deliveries USING btree (target, state, due_at) WHERE (state <> 'sent'::text);
CREATE INDEX events_blocked ON public.events USING btree ("timestamp") WHERE (decision = 'block'::text);
CREATE INDEX events_by_message ON public.events USING btree (message_id, tenant_id, "timestamp") WHERE (message_id IS NOT NULL);
CREATE INDEX events_by_nonce ON public.events USING btree (nonce_hash) WHERE (nonce_hash IS NOT NULL);
CREATE INDEX events_by_time ON public.events USING btree ("timestamp", event_id);
CREATE INDEX messages_by_campaign ON public.outbound_messages USING btree (campaign, sent_at, tenant_id, message_id) WHERE (sent_at IS NOT NULL);
CREATE INDEX messages_by_recipient ON public.message_recipients USING btree (recipient);
CREATE INDEX messages_by_time ON public.outbound_messages USING btree (sent_at, tenant_id, message_id) WHERE (sent_at IS NOT NULL);
CREATE INDEX messages_to_adopt ON public.outbound_messages USING btree (tenant_id) WHERE (outcome = 'unknown'::text);
CREATE INDEX messages_to_bring_back ON public.released_messages USING btree (first_at) WHERE is_wanted;
CREATE INDEX short_links_by_code ON public.tracking_codes USING btree (short_code) WHERE (short_code IS NOT NULL);
CREATE INDEX short_links_by_revision ON public.tracking_codes USING btree (revision) WHERE (short_code IS NOT NULL);
CREATE INDEX tracking_codes_by_revision ON public.tracking_codes USING btree (revision);
