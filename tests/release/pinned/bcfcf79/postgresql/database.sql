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
INSERT INTO public.api_keys VALUES ('c6cc040c063c', 'read', 'read', NULL, '2026-12-25 00:30:00.513+00', '9d0e4e266420016ba8ea1c612c931feaac004320a9e651a202bb21ec35ee33b1');
INSERT INTO public.api_keys VALUES ('f0d42eeb9afb', 'read acme', 'read', 'acme', '2026-12-25 00:30:00.524+00', 'a5530d6823c0d4be7f076ac5191b52f0bb42d71cd6488e2f4e54db0824f36996');
INSERT INTO public.api_keys VALUES ('f469e8c15f1a', 'send acme', 'send', 'acme', '2026-12-25 00:30:00.555+00', '1f1bd78708d04aae55b59ecec634495ed38d8681cbf97e2b08b59df0140868f9');
INSERT INTO public.api_keys VALUES ('5968f52c7417', 'admin', 'admin', NULL, '2026-12-25 00:30:00.563+00', '0e94f2911ac7017f6ef205fa9f516cec74e13a11e62b6e48567c05c7be828855');
INSERT INTO public.campaign_totals VALUES (900, '2026-12-24 23:30:00+00', 'globex', 'spring', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-25 00:30:00+00', 'default', '', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-24 00:00:00+00', 'globex', 'spring', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-25 00:00:00+00', 'default', '', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-25 00:30:00+00', 'acme', 'Promoção', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-25 00:00:00+00', 'acme', 'Promoção', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-24 23:30:00+00', 'acme', 'spring', 1, 0, 1, 1, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-25 00:30:00+00', 'acme', 'winter', 2, 0, 1, 1, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-24 00:00:00+00', 'acme', 'spring', 1, 0, 1, 1, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-25 00:00:00+00', 'acme', 'winter', 2, 0, 1, 1, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-25 00:30:00+00', 'acme', 'news', 6, 0, 6, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-25 00:00:00+00', 'acme', 'news', 6, 0, 6, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-25 00:30:00+00', 'acme', '', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-25 00:00:00+00', 'acme', '', 1, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO public.choices VALUES ('c3c498c884ac150c6437a1f2701516bd', '2026-12-25 00:30:20.687+00', 'none');
INSERT INTO public.choices VALUES ('c3c49800eb5876fe8911b314819e6998', '2026-12-25 00:30:20.882+00', 'clicks');
INSERT INTO public.choices VALUES ('c3c498b6c181e55cab490cb74edf8eef', '2026-12-25 00:30:20.918+00', 'opens');
INSERT INTO public.choices VALUES ('c3c498d865938761a892544f62b22718', '2026-12-25 00:30:33.805+00', 'opens');
INSERT INTO public.clickhouse_changes VALUES ('2026-12-25T00:30:33.964Z 4658fc2cd034', '01a2aa9a-cc9a-7d67-8da3-63cecc1c27b5', '2026-12-25 00:30:01.37+00', false);
INSERT INTO public.clickhouse_days VALUES ('2026-01-01', 1, 0, NULL);
INSERT INTO public.clickhouse_state VALUES ('recorded', '2026-12-25 00:30:33.904+00', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, 0, 0, NULL, NULL);
INSERT INTO public.conversions VALUES ('9ae511f46ddfb62ceb046f26566f4a92', 'shop', 'sale', 'rejected', '[]', '2026-12-25 00:30:02.038+00', '2026-12-25 00:30:08.081+00', '2026-09-26 00:30:02.038+00', 7000000, 70000000, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, 'refunded', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:02.038Z","sequence":1798158595848884,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:30:02.038Z","clicks_since":"2026-09-26T00:30:02.038Z","txid":"refunded","click_id":"01a2aa9acf1e72678553b9359d34cd1d","currency":"USD","payout":"7.00","amount":"70.00","arrived":1798158602044000},{"record":"conversion","timestamp":"2026-12-25T00:30:08.081Z","sequence":1798158595848885,"source":"shop","type":"sale","status":"refunded","occurred_at":"2026-12-25T00:30:08.081Z","clicks_since":"2026-09-26T00:30:08.081Z","txid":"refunded","arrived":1798158608083000}]', false, 70000000, NULL);
INSERT INTO public.conversions VALUES ('ee21fada1ed5ecec4929b77208f7cb87', 'shop', 'sale', 'approved', '[]', '2026-12-25 00:30:08.517+00', '2026-12-25 00:30:08.517+00', '2026-09-26 00:30:08.517+00', 8000000, 99900000, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, 'approved', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:08.517Z","sequence":1798158595848886,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:30:08.517Z","clicks_since":"2026-09-26T00:30:08.517Z","txid":"approved","click_id":"01a2aa9acf1e72678553b9359d34cd1d","currency":"USD","payout":"8.00","amount":"99.90","arrived":1798158608538000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('1faa52ce18f4d3100ddad9478432b183', 'shop', 'sale', 'pending', '[]', '2026-12-25 00:30:08.563+00', '2026-12-25 00:30:08.563+00', '2026-09-26 00:30:08.563+00', 1234567, 20000000, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, 'pending', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:08.563Z","sequence":1798158595848887,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-25T00:30:08.563Z","clicks_since":"2026-09-26T00:30:08.563Z","txid":"pending","click_id":"01a2aa9acf1e72678553b9359d34cd1d","currency":"USD","payout":"1.234567","amount":"20.00","arrived":1798158608570000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('95f084476391bc69020a386aee756e6f', 'shop', 'sale', 'rejected', '[]', '2026-12-25 00:30:08.629+00', '2026-12-25 00:30:08.629+00', '2026-09-26 00:30:08.629+00', 100000000, NULL, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, 'rejected', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:08.629Z","sequence":1798158595848888,"source":"shop","type":"sale","status":"rejected","occurred_at":"2026-12-25T00:30:08.629Z","clicks_since":"2026-09-26T00:30:08.629Z","txid":"rejected","click_id":"01a2aa9acf1e72678553b9359d34cd1d","currency":"USD","payout":"100.00","arrived":1798158608660000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('48edfac3805fd7c4fd9d6f8f6c737545', 'shop', 'sale', 'approved', '[]', '2026-12-25 00:30:08.722+00', '2026-12-25 00:30:08.722+00', '2026-09-26 00:30:08.722+00', -2500000, -25000000, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, 'negative', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:08.722Z","sequence":1798158595848889,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:30:08.722Z","clicks_since":"2026-09-26T00:30:08.722Z","txid":"negative","click_id":"01a2aa9acf1e72678553b9359d34cd1d","currency":"USD","payout":"-2.50","amount":"-25.00","arrived":1798158608741000}]', true, 25000000, NULL);
INSERT INTO public.conversions VALUES ('c7b1683225b09f4438226e659f146b77', 'shop', 'sale', 'approved', '[]', '2026-12-25 00:30:08.878+00', '2026-12-25 00:30:08.981+00', '2026-09-26 00:30:08.878+00', 4000000, 30000000, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, 'repeated', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:08.878Z","sequence":1798158595848890,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-25T00:30:08.878Z","clicks_since":"2026-09-26T00:30:08.878Z","txid":"repeated","click_id":"01a2aa9acf1e72678553b9359d34cd1d","currency":"USD","payout":"3.00","amount":"30.00","arrived":1798158608881000},{"record":"conversion","timestamp":"2026-12-25T00:30:08.981Z","sequence":1798158595848891,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-25T00:30:08.981Z","clicks_since":"2026-09-26T00:30:08.981Z","txid":"repeated","currency":"USD","payout":"4.00","arrived":1798158609005000},{"record":"conversion","timestamp":"2026-12-25T00:30:09.015Z","sequence":1798158595848892,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-25T00:30:09.015Z","clicks_since":"2026-09-26T00:30:09.015Z","txid":"repeated","currency":"USD","payout":"4.00","arrived":1798158609019000},{"record":"conversion","timestamp":"2026-12-25T00:30:09.055Z","sequence":1798158595848893,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-25T00:30:09.055Z","clicks_since":"2026-09-26T00:30:09.055Z","txid":"repeated","currency":"USD","payout":"5.00","arrived":1798158609071000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('d791d0ed4fc892ecbd511f7f380486ef', 'awin', 'sale', 'approved', '[]', '2026-12-25 00:30:09.089+00', '2026-12-25 00:30:09.089+00', '2026-09-26 00:30:09.089+00', 6000000, NULL, '01a2aa9acf2a7d298df10afb2dfd55ff', '01a2aa9a-cf2a-7d29-8df1-0afb2dfd55ff', 'bought', 'acme', 'from an email', 'EUR', 'email_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, 'spring', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.026+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:09.089Z","sequence":1798158595848894,"source":"awin","type":"sale","occurred_at":"2026-12-25T00:30:09.089Z","clicks_since":"2026-09-26T00:30:09.089Z","txid":"from an email","click_id":"01a2aa9acf2a7d298df10afb2dfd55ff","currency":"EUR","payout":"6.00","arrived":1798158609122000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('5f8802657efe70d2de33eeaaa04f68ac', 'shop', 'sale', 'approved', '[]', '2026-12-25 00:30:09.197+00', '2026-12-25 00:30:09.197+00', '2026-09-26 00:30:09.197+00', 2500000, NULL, NULL, NULL, NULL, NULL, 'unmatched', 'USD', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:30:09.197+00', NULL, NULL, '[{"record":"conversion","timestamp":"2026-12-25T00:30:09.197Z","sequence":1798158595848895,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:30:09.197Z","clicks_since":"2026-09-26T00:30:09.197Z","txid":"unmatched","currency":"USD","payout":"2.50","arrived":1798158609294000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('f265220a1dc61c2d3e9142353e0601d8', 'shop', 'sale', 'approved', '[]', '2026-12-25 00:30:09.394+00', '2026-12-25 00:30:09.394+00', '2026-09-26 00:30:09.394+00', 500000000, NULL, '00000000000000000000000000000000', NULL, NULL, NULL, 'of an unknown click', 'JPY', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:30:09.394+00', NULL, NULL, '[{"record":"conversion","timestamp":"2026-12-25T00:30:09.394Z","sequence":1798158595848896,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:30:09.394Z","clicks_since":"2026-09-26T00:30:09.394Z","txid":"of an unknown click","click_id":"00000000000000000000000000000000","currency":"JPY","payout":"500.00","arrived":1798158609403000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('5755778c296e2f0f1f58d8b6e3927c0e', 'shop', 'lead', 'approved', '[]', '2026-12-25 00:30:09.412+00', '2026-12-25 00:30:09.412+00', '2026-09-26 00:30:09.412+00', NULL, NULL, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, NULL, NULL, 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:09.412Z","sequence":1798158595848897,"source":"shop","type":"lead","occurred_at":"2026-12-25T00:30:09.412Z","clicks_since":"2026-09-26T00:30:09.412Z","click_id":"01a2aa9acf1e72678553b9359d34cd1d","arrived":1798158609422000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('d2f977ea4e62968f805d14d16ac981b2', 'awin', 'sale', 'approved', '[]', '2025-11-21 00:30:09.693+00', '2025-11-21 00:30:09.693+00', '2025-08-23 00:30:09.693+00', 9000000, NULL, '019a9eab0ea37b8d87d72ea28504fc4e', '019a9eab-0ea3-7b8d-87d7-2ea28504fc4e', 'm1', 'default', 'of a purged click', 'BRL', 'email_click', 'allow', 'human', 'BR', 'a.example', 'old', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2025-11-20 00:30:01.891+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:14.489Z","sequence":1798158614040045,"source":"awin","type":"sale","occurred_at":"2025-11-21T00:30:09.693Z","clicks_since":"2025-08-23T00:30:09.693Z","txid":"of a purged click","click_id":"019a9eab0ea37b8d87d72ea28504fc4e","currency":"BRL","payout":"9.00","changed_at":"2025-11-21T00:30:09.693Z","file":"a881e90afc462b5d","arrived":1798158614870000}]', false, NULL, NULL);
INSERT INTO public.conversions VALUES ('295948b9af7b0151274e75d2578b0025', 'shop', 'sale', 'approved', '[]', '2026-12-25 00:30:18.679+00', '2026-12-25 00:30:18.679+00', '2026-09-26 00:30:18.679+00', 1000000, 10000000, '01a2aa9acf1e72678553b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', NULL, NULL, 'unsent', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-25 00:30:02.014+00', '[]', true, '[{"record":"conversion","timestamp":"2026-12-25T00:30:18.679Z","sequence":1798158595848898,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:30:18.679Z","clicks_since":"2026-09-26T00:30:18.679Z","txid":"unsent","click_id":"01a2aa9acf1e72678553b9359d34cd1d","currency":"USD","payout":"1.00","amount":"10.00","arrived":1798158618680000}]', false, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:46c1242b297d53ef603206eda37b6cd89aa97a8a', '01a2aa9a-cf2a-7d29-8df1-0afb2dfd55ff', '2026-12-25 00:30:02.026+00', 'sent', '2026-12-25 00:30:10.555+00', true, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:967b0a4ae2be8c67e30fde0a55ef68197fabdcc0', '01a2aa9a-cd0d-7629-81f8-e04736985e32', '2026-12-25 00:30:01.485+00', 'sent', '2026-12-25 00:30:10.555+00', true, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:c2da4a8f5a102a4d1dda977b78daac6cd30d7688', '01a2aa9a-cce8-759c-85c2-9c80f44ccea1', '2026-12-25 00:30:01.448+00', 'sent', '2026-12-25 00:30:10.555+00', true, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cc9a-7d67-8da3-63cecc1c27b5', '01a2aa9a-cc9a-7d67-8da3-63cecc1c27b5', '2026-12-25 00:30:01.37+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cca8-74c3-886c-5e680a768ed5', '01a2aa9a-cca8-74c3-886c-5e680a768ed5', '2026-12-25 00:30:01.384+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cccd-7304-840b-7bd93cd9ded3', '01a2aa9a-cccd-7304-840b-7bd93cd9ded3', '2026-12-25 00:30:01.421+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cce8-759c-85c2-9c80f44ccea1', '01a2aa9a-cce8-759c-85c2-9c80f44ccea1', '2026-12-25 00:30:01.448+00', 'pending', '2026-12-25 00:31:10.213+00', true, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cd0d-7629-81f8-e04736985e32', '01a2aa9a-cd0d-7629-81f8-e04736985e32', '2026-12-25 00:30:01.485+00', 'pending', '2026-12-25 00:31:10.213+00', true, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cd70-75f6-813a-68cdcace259c', '01a2aa9a-cd70-75f6-813a-68cdcace259c', '2026-12-25 00:30:01.584+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:46c7feee48630f80', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-25 00:30:07.227+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:98a018ce55fdc087', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-25 00:30:07.421+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cc9a-7d67-8da3-63cecc1c27b5', '01a2aa9a-cc9a-7d67-8da3-63cecc1c27b5', '2026-12-25 00:30:01.37+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cca8-74c3-886c-5e680a768ed5', '01a2aa9a-cca8-74c3-886c-5e680a768ed5', '2026-12-25 00:30:01.384+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cd70-75f6-813a-68cdcace259c', '01a2aa9a-cd70-75f6-813a-68cdcace259c', '2026-12-25 00:30:01.584+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cd96-704c-86f2-2fdddc7b8470', '01a2aa9a-cd96-704c-86f2-2fdddc7b8470', '2026-12-25 00:30:01.622+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cda6-7677-8040-7b4b3bc80949', '01a2aa9a-cda6-7677-8040-7b4b3bc80949', '2026-12-25 00:30:01.638+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cdad-7e35-83e4-6fc66c95bfad', '01a2aa9a-cdad-7e35-83e4-6fc66c95bfad', '2026-12-25 00:30:01.645+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cdca-7cae-85fa-3b6462ed8dcb', '01a2aa9a-cdca-7cae-85fa-3b6462ed8dcb', '2026-12-25 00:30:01.674+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cde0-74b4-8804-51bc8dde500a', '01a2aa9a-cde0-74b4-8804-51bc8dde500a', '2026-12-25 00:30:01.696+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cdf1-7a75-8619-b7704860aad5', '01a2aa9a-cdf1-7a75-8619-b7704860aad5', '2026-12-25 00:30:01.713+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce13-7a62-87d8-eda8a78e469a', '01a2aa9a-ce13-7a62-87d8-eda8a78e469a', '2026-12-25 00:30:01.747+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce22-7be3-8f2b-4770181ab9eb', '01a2aa9a-ce22-7be3-8f2b-4770181ab9eb', '2026-12-25 00:30:01.762+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce2f-7684-80e4-91b008c4b642', '01a2aa9a-ce2f-7684-80e4-91b008c4b642', '2026-12-25 00:30:01.775+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce44-7fe9-8b05-3b4fe50e785e', '01a2aa9a-ce44-7fe9-8b05-3b4fe50e785e', '2026-12-25 00:30:01.796+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce50-774a-8d87-5205b64d5767', '01a2aa9a-ce50-774a-8d87-5205b64d5767', '2026-12-25 00:30:01.808+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce5a-708b-893c-c180b3343fad', '01a2aa9a-ce5a-708b-893c-c180b3343fad', '2026-12-25 00:30:01.818+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce60-78ca-8b18-b1731aaf32b9', '01a2aa9a-ce60-78ca-8b18-b1731aaf32b9', '2026-12-25 00:30:01.824+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce63-73b5-85c6-6c6a450b7202', '01a2aa9a-ce63-73b5-85c6-6c6a450b7202', '2026-12-25 00:30:01.827+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce66-7bb7-8021-e404a4b666bc', '01a2aa9a-ce66-7bb7-8021-e404a4b666bc', '2026-12-25 00:30:01.83+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:ee21fada1ed5ecec4929b77208f7cb87:1:1:purchase', 'conversion:ee21fada1ed5ecec4929b77208f7cb87:1:1:purchase', '2026-12-25 00:30:08.517+00', 'sent', '2026-12-25 00:30:08.734+00', false, 1, NULL, NULL, 'USD', 99900000);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:5755778c296e2f0f1f58d8b6e3927c0e:1:1:generate_lead', 'conversion:5755778c296e2f0f1f58d8b6e3927c0e:1:1:generate_lead', '2026-12-25 00:30:09.412+00', 'sent', '2026-12-25 00:30:09.663+00', false, 1, NULL, NULL, NULL, 0);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:295948b9af7b0151274e75d2578b0025:1:1:purchase', 'conversion:295948b9af7b0151274e75d2578b0025:1:1:purchase', '2026-12-25 00:30:18.679+00', 'pending', '2026-12-25 00:30:51.893+00', false, 3, '69fa88dc20fd9cbe', 'HTTP 503', 'USD', 10000000);
INSERT INTO public.deliveries VALUES ('ga4', 'email:d00b3204ffec73dac0a3c8fc42eb30e95c2a034f', '01a2aa9b-14b1-7681-8e2a-005aefd38e52', '2026-12-25 00:30:19.825+00', 'pending', '2026-12-25 00:30:50.252+00', false, 2, '69fa88dc20fd9cbe', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cf2a-7d29-8df1-0afb2dfd55ff', '01a2aa9a-cf2a-7d29-8df1-0afb2dfd55ff', '2026-12-25 00:30:02.026+00', 'pending', '2026-12-25 00:31:10.213+00', true, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:5755778c296e2f0f1f58d8b6e3927c0e:8e4dc94ca5175390', '5755778c296e2f0f1f58d8b6e3927c0e', '2026-12-25 00:30:09.526+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:c7b1683225b09f4438226e659f146b77:59cd3685d202c516', 'c7b1683225b09f4438226e659f146b77', '2026-12-25 00:30:08.962+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:ee21fada1ed5ecec4929b77208f7cb87:ab862cd53954b874', 'ee21fada1ed5ecec4929b77208f7cb87', '2026-12-25 00:30:08.586+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:f265220a1dc61c2d3e9142353e0601d8:a7a187ee53451acb', 'f265220a1dc61c2d3e9142353e0601d8', '2026-12-25 00:30:09.526+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9b-14b1-7681-8e2a-005aefd38e52', '01a2aa9b-14b1-7681-8e2a-005aefd38e52', '2026-12-25 00:30:19.825+00', 'pending', '2026-12-25 00:30:50.886+00', false, 2, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:295948b9af7b0151274e75d2578b0025:9e0cc9bc119631ad', '295948b9af7b0151274e75d2578b0025', '2026-12-25 00:30:18.703+00', 'pending', '2026-12-25 00:30:53.546+00', false, 4, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce68-7a7a-8089-30ebb1d9ce9c', '01a2aa9a-ce68-7a7a-8089-30ebb1d9ce9c', '2026-12-25 00:30:01.832+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce6a-7c73-8fe0-815817aabb46', '01a2aa9a-ce6a-7c73-8fe0-815817aabb46', '2026-12-25 00:30:01.834+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce71-7c4f-88c9-fde8f35a9afb', '01a2aa9a-ce71-7c4f-88c9-fde8f35a9afb', '2026-12-25 00:30:01.841+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce75-7ac3-8c71-b23d5b6a62d0', '01a2aa9a-ce75-7ac3-8c71-b23d5b6a62d0', '2026-12-25 00:30:01.845+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce77-7ad0-8ef6-59a6a1d1aa68', '01a2aa9a-ce77-7ad0-8ef6-59a6a1d1aa68', '2026-12-25 00:30:01.847+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce7c-7175-8f4b-af3aabdbbbf3', '01a2aa9a-ce7c-7175-8f4b-af3aabdbbbf3', '2026-12-25 00:30:01.852+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce7f-7ac8-842b-c58310fe6f6a', '01a2aa9a-ce7f-7ac8-842b-c58310fe6f6a', '2026-12-25 00:30:01.855+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce86-7914-89e0-c2251e7dd919', '01a2aa9a-ce86-7914-89e0-c2251e7dd919', '2026-12-25 00:30:01.862+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-ce91-74e4-8654-d0572ee0a117', '01a2aa9a-ce91-74e4-8654-d0572ee0a117', '2026-12-25 00:30:01.873+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', '2026-12-25 00:30:02.014+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:1:1:purchase', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:1:1:purchase', '2026-12-25 00:30:02.038+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, 'USD', 70000000);
INSERT INTO public.deliveries VALUES ('ga4', 'email:f8864e35c78e8f5cac5c779ba3033aa1186a1864', '01a2aa9a-cccd-7304-840b-7bd93cd9ded3', '2026-12-25 00:30:01.421+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'nonce:0e233d75f0d99e5366f05a6744b2c95f0e32e17cc4a9e1d2521a1ab7dc1555b9', '01a2aa9a-ccb3-7083-8399-5330a257467c', '2026-12-25 00:30:01.395+00', 'sent', '2026-12-25 00:30:08.051+00', false, 1, NULL, NULL, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:2:1:refund', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:2:1:refund', '2026-12-25 00:30:08.081+00', 'sent', '2026-12-25 00:30:08.431+00', false, 1, NULL, NULL, 'USD', 70000000);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:48edfac3805fd7c4fd9d6f8f6c737545:1:1:refund', 'conversion:48edfac3805fd7c4fd9d6f8f6c737545:1:1:refund', '2026-12-25 00:30:08.722+00', 'sent', '2026-12-25 00:30:09.047+00', false, 1, NULL, NULL, 'USD', 25000000);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:d791d0ed4fc892ecbd511f7f380486ef:1:1:purchase', 'conversion:d791d0ed4fc892ecbd511f7f380486ef:1:1:purchase', '2026-12-25 00:30:09.089+00', 'sent', '2026-12-25 00:30:09.56+00', false, 1, NULL, NULL, 'EUR', 6000000);
INSERT INTO public.deliveries VALUES ('ga4', 'email:6e9d9bd6092c2a0cc79fd6277a7e1cadf3a4bedc', '01a2aa9b-1356-7fbb-8a5c-8bc3cffaf553', '2026-12-25 00:30:19.478+00', 'pending', '2026-12-25 00:30:51.893+00', false, 3, '69fa88dc20fd9cbe', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:4eb99ca7e13d70621bbff02294bf07ae346cc620', '01a2aa9b-16b0-7706-8227-a0b371f795a7', '2026-12-25 00:30:20.336+00', 'pending', '2026-12-25 00:30:50.252+00', false, 2, '69fa88dc20fd9cbe', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:ea0abb9cf4403fa27449032abc53a815180b0cf2', '01a2aa9b-1551-7788-898b-e0f046fd43e1', '2026-12-25 00:30:19.985+00', 'pending', '2026-12-25 00:30:50.252+00', false, 2, '69fa88dc20fd9cbe', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9b-1356-7fbb-8a5c-8bc3cffaf553', '01a2aa9b-1356-7fbb-8a5c-8bc3cffaf553', '2026-12-25 00:30:19.478+00', 'pending', '2026-12-25 00:30:52.862+00', false, 3, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9b-1551-7788-898b-e0f046fd43e1', '01a2aa9b-1551-7788-898b-e0f046fd43e1', '2026-12-25 00:30:19.985+00', 'pending', '2026-12-25 00:30:50.886+00', false, 2, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9b-16b0-7706-8227-a0b371f795a7', '01a2aa9b-16b0-7706-8227-a0b371f795a7', '2026-12-25 00:30:20.336+00', 'pending', '2026-12-25 00:30:50.886+00', false, 2, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:48edfac3805fd7c4fd9d6f8f6c737545:d5ae622f6f131787', '48edfac3805fd7c4fd9d6f8f6c737545', '2026-12-25 00:30:08.824+00', 'pending', '2026-12-25 00:31:02.204+00', false, 5, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:343a81c9e0e167bd', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-25 00:30:08.182+00', 'pending', '2026-12-25 00:31:02.204+00', false, 5, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:c7b1683225b09f4438226e659f146b77:1:1:purchase', 'conversion:c7b1683225b09f4438226e659f146b77:1:1:purchase', '2026-12-25 00:30:08.981+00', 'sent', '2026-12-25 00:30:09.56+00', false, 1, NULL, NULL, 'USD', 30000000);
INSERT INTO public.deliveries VALUES ('ga4', 'email:1b822efcdae8eb571ed68cf01d50d818a0235116', '01a2aa9b-17a9-7417-837e-cc1f7b3ed090', '2026-12-25 00:30:20.585+00', 'pending', '2026-12-25 00:30:49.045+00', false, 1, '69fa88dc20fd9cbe', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:6dca4ece8f2379e4c3537e6b83fcb2e45c043e9a', '01a2aa9b-1433-738a-89bf-5021bf540319', '2026-12-25 00:30:19.699+00', 'pending', '2026-12-25 00:30:50.252+00', false, 2, '69fa88dc20fd9cbe', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce50-774a-8d87-5205b64d5767', '01a2aa9a-ce50-774a-8d87-5205b64d5767', '2026-12-25 00:30:01.808+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce66-7bb7-8021-e404a4b666bc', '01a2aa9a-ce66-7bb7-8021-e404a4b666bc', '2026-12-25 00:30:01.83+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce68-7a7a-8089-30ebb1d9ce9c', '01a2aa9a-ce68-7a7a-8089-30ebb1d9ce9c', '2026-12-25 00:30:01.832+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce6a-7c73-8fe0-815817aabb46', '01a2aa9a-ce6a-7c73-8fe0-815817aabb46', '2026-12-25 00:30:01.834+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce71-7c4f-88c9-fde8f35a9afb', '01a2aa9a-ce71-7c4f-88c9-fde8f35a9afb', '2026-12-25 00:30:01.841+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce75-7ac3-8c71-b23d5b6a62d0', '01a2aa9a-ce75-7ac3-8c71-b23d5b6a62d0', '2026-12-25 00:30:01.845+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce77-7ad0-8ef6-59a6a1d1aa68', '01a2aa9a-ce77-7ad0-8ef6-59a6a1d1aa68', '2026-12-25 00:30:01.847+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:1faa52ce18f4d3100ddad9478432b183:0a5012ca45b0dff2', '1faa52ce18f4d3100ddad9478432b183', '2026-12-25 00:30:08.695+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:95f084476391bc69020a386aee756e6f:abd09c8828f3d150', '95f084476391bc69020a386aee756e6f', '2026-12-25 00:30:08.695+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:c7b1683225b09f4438226e659f146b77:21bd0ce31274fd42', 'c7b1683225b09f4438226e659f146b77', '2026-12-25 00:30:09.161+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9b-1433-738a-89bf-5021bf540319', '01a2aa9b-1433-738a-89bf-5021bf540319', '2026-12-25 00:30:19.699+00', 'pending', '2026-12-25 00:30:52.862+00', false, 3, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9b-17a9-7417-837e-cc1f7b3ed090', '01a2aa9b-17a9-7417-837e-cc1f7b3ed090', '2026-12-25 00:30:20.585+00', 'pending', '2026-12-25 00:30:50.886+00', false, 2, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cd96-704c-86f2-2fdddc7b8470', '01a2aa9a-cd96-704c-86f2-2fdddc7b8470', '2026-12-25 00:30:01.622+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cda6-7677-8040-7b4b3bc80949', '01a2aa9a-cda6-7677-8040-7b4b3bc80949', '2026-12-25 00:30:01.638+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cdad-7e35-83e4-6fc66c95bfad', '01a2aa9a-cdad-7e35-83e4-6fc66c95bfad', '2026-12-25 00:30:01.645+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cdca-7cae-85fa-3b6462ed8dcb', '01a2aa9a-cdca-7cae-85fa-3b6462ed8dcb', '2026-12-25 00:30:01.674+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cde0-74b4-8804-51bc8dde500a', '01a2aa9a-cde0-74b4-8804-51bc8dde500a', '2026-12-25 00:30:01.696+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce63-73b5-85c6-6c6a450b7202', '01a2aa9a-ce63-73b5-85c6-6c6a450b7202', '2026-12-25 00:30:01.827+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce91-74e4-8654-d0572ee0a117', '01a2aa9a-ce91-74e4-8654-d0572ee0a117', '2026-12-25 00:30:01.873+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cdf1-7a75-8619-b7704860aad5', '01a2aa9a-cdf1-7a75-8619-b7704860aad5', '2026-12-25 00:30:01.713+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce13-7a62-87d8-eda8a78e469a', '01a2aa9a-ce13-7a62-87d8-eda8a78e469a', '2026-12-25 00:30:01.747+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce22-7be3-8f2b-4770181ab9eb', '01a2aa9a-ce22-7be3-8f2b-4770181ab9eb', '2026-12-25 00:30:01.762+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce2f-7684-80e4-91b008c4b642', '01a2aa9a-ce2f-7684-80e4-91b008c4b642', '2026-12-25 00:30:01.775+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce44-7fe9-8b05-3b4fe50e785e', '01a2aa9a-ce44-7fe9-8b05-3b4fe50e785e', '2026-12-25 00:30:01.796+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce5a-708b-893c-c180b3343fad', '01a2aa9a-ce5a-708b-893c-c180b3343fad', '2026-12-25 00:30:01.818+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce60-78ca-8b18-b1731aaf32b9', '01a2aa9a-ce60-78ca-8b18-b1731aaf32b9', '2026-12-25 00:30:01.824+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce7c-7175-8f4b-af3aabdbbbf3', '01a2aa9a-ce7c-7175-8f4b-af3aabdbbbf3', '2026-12-25 00:30:01.852+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce7f-7ac8-842b-c58310fe6f6a', '01a2aa9a-ce7f-7ac8-842b-c58310fe6f6a', '2026-12-25 00:30:01.855+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-ce86-7914-89e0-c2251e7dd919', '01a2aa9a-ce86-7914-89e0-c2251e7dd919', '2026-12-25 00:30:01.862+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', '01a2aa9a-cf1e-7267-8553-b9359d34cd1d', '2026-12-25 00:30:02.014+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:5f8802657efe70d2de33eeaaa04f68ac:ba265f1cb4fa2819', '5f8802657efe70d2de33eeaaa04f68ac', '2026-12-25 00:30:09.41+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:d791d0ed4fc892ecbd511f7f380486ef:1e05195f1046fb48', 'd791d0ed4fc892ecbd511f7f380486ef', '2026-12-25 00:30:09.41+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'nonce:0e233d75f0d99e5366f05a6744b2c95f0e32e17cc4a9e1d2521a1ab7dc1555b9', '01a2aa9a-ccb3-7083-8399-5330a257467c', '2026-12-25 00:30:01.395+00', 'pending', '2026-12-25 00:31:10.213+00', false, 6, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:d2f977ea4e62968f805d14d16ac981b2:b7d2c8015429d2b9', 'd2f977ea4e62968f805d14d16ac981b2', '2026-12-25 00:30:14.894+00', 'pending', '2026-12-25 00:31:02.204+00', false, 5, '9be9e1f4bd8237aa', 'HTTP 503', NULL, NULL);
INSERT INTO public.erased_messages VALUES ('69a274449bffdfb9efbf2b97ed3d2d0eb93139789d941e563324941819e1e9b8');
INSERT INTO public.erased_messages VALUES ('ba74054569ec2b1911ebb95b2e35478c3937084b309de0321c4a23a41228da64');
INSERT INTO public.erased_messages VALUES ('1ccecfe63eb35fec6911d14f13ab7a2d4975949181e73d53b0f56196ab8db59e');
INSERT INTO public.erased_messages VALUES ('99f35e9b40840b42dccdd206fdc20491276d374596d2f0a9bcd6d0b7286e82f3');
INSERT INTO public.erased_recipients VALUES ('c3c4983969e295ee37ac6a0f4433ea69', '2026-12-25 00:30:20.985+00');
INSERT INTO public.erased_recipients VALUES ('c3c4983bf32e701385518dfe82400c43', '2026-12-25 00:30:33.872+00');
INSERT INTO public.erasures VALUES ('acme', 'being erased');
INSERT INTO public.events VALUES ('01a2aa9a-cc9a-7d67-8da3-63cecc1c27b5', '2026-12-25 00:30:01.37+00', 'outbound_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, 'loja é', 'first', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cca8-74c3-886c-5e680a768ed5', '2026-12-25 00:30:01.384+00', 'ad_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 'ca859b5e-1eab-4abc-85b7-1a9ebf71ea83', NULL, NULL, NULL, NULL, 'first', 'c', 'xandr', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ccb3-7083-8399-5330a257467c', '2026-12-25 00:30:01.395+00', 'link_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'offer', '0e233d75f0d99e5366f05a6744b2c95f0e32e17cc4a9e1d2521a1ab7dc1555b9', NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cccd-7304-840b-7bd93cd9ded3', '2026-12-25 00:30:01.421+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cce8-759c-85c2-9c80f44ccea1', '2026-12-25 00:30:01.448+00', 'email_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, 'aaf21b9d02d42b0d', NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ccfa-7e32-80aa-b2da3e728b18', '2026-12-25 00:30:01.466+00', 'email_open', 'allow', '["DUPLICATE"]', 'human', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd0d-7629-81f8-e04736985e32', '2026-12-25 00:30:01.485+00', 'email_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, 'aaf21b9d02d42b0d', NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd1c-7823-8b8b-8a413c000e1c', '2026-12-25 00:30:01.5+00', 'link_click', 'block', '["REPLAY_ATTEMPT"]', 'human', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'offer', '0e233d75f0d99e5366f05a6744b2c95f0e32e17cc4a9e1d2521a1ab7dc1555b9', NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd29-7d4d-8ee0-68d200bf2e7f', '2026-12-25 00:30:01.513+00', 'ad_click', 'warn', '["OUT_OF_GEO"]', 'human', false, 'US', 'f62ae9a3406f1892cc2739add5897c26b2b59d069f4f522f389df931ffb75a0c', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 'db68e422-088a-48f9-8d9c-340fb693fb7a', NULL, NULL, NULL, NULL, 'first', 'c', 'xandr', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, 'hosting');
INSERT INTO public.events VALUES ('01a2aa9a-cd36-79bf-8839-a61f9d3bd377', '2026-12-25 00:30:01.526+00', 'outbound_click', 'allow', '[]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, 'loja é', 'first', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'HEAD', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd70-75f6-813a-68cdcace259c', '2026-12-25 00:30:01.584+00', 'link_click', 'allow', '[]', 'human', true, 'DE', '04a209de7588dd748ca04f5764de7ec7567c2e9c3d29dc6d9eee368f7ad2ae17', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1108283060.83708133', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd96-704c-86f2-2fdddc7b8470', '2026-12-25 00:30:01.622+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'a1ae12b65632048f51d53f42dafaa94f912bb6df091cfb14fe41ac6c1a1dafe6', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1611456753.1755933781', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cda6-7677-8040-7b4b3bc80949', '2026-12-25 00:30:01.638+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'd9487108a57c745b982e4149c266a3a3aced54bf94035928528cb95ba7bd82ba', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1116417077.2117466836', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cdad-7e35-83e4-6fc66c95bfad', '2026-12-25 00:30:01.645+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'e7c21d86536d8def1a8924797d38beef4e8158fdb018d650441945a5a3d0d957', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '443584160.269779648', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cdca-7cae-85fa-3b6462ed8dcb', '2026-12-25 00:30:01.674+00', 'link_click', 'allow', '[]', 'human', true, 'DE', '6980dbc360b726c9d9b2e6e9c8ff0b82b11565253762762b5da3909d5fd954aa', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68', '1348274487.185437821', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cde0-74b4-8804-51bc8dde500a', '2026-12-25 00:30:01.696+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'dd714ae5365ddd86b188f7630658edbc0aaf2c86772b71789cbec9e8a22ab964', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1264374109.120040524', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cdf1-7a75-8619-b7704860aad5', '2026-12-25 00:30:01.713+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '4232aadaa000aa8720a8e28d97ab8b80453ad7c524881f1f6ad5aebe73e58835', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1800614699.1643533266', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce13-7a62-87d8-eda8a78e469a', '2026-12-25 00:30:01.747+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '8690cb5b31fdde168f71d41ed01b248e09c95e196af20969606b6955008653f0', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '2124938822.970347144', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce22-7be3-8f2b-4770181ab9eb', '2026-12-25 00:30:01.762+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '9839765a1226c6810b6b8c7d0ecbd8ecc20f38b6b870911b79e4ddbe5f2f10f0', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1218823597.1512599566', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce2f-7684-80e4-91b008c4b642', '2026-12-25 00:30:01.775+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '3a80ee5200614a446e0d75a508e7762ee740740dd812997e7c9c582747a2b35c', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '249870345.1028197969', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce44-7fe9-8b05-3b4fe50e785e', '2026-12-25 00:30:01.796+00', 'link_click', 'allow', '[]', 'human', true, 'BR', 'e2752d290c7d642b3537ddb5b29486a2fd6c4d34347780d43073457d39c2ff32', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '515365969.2078338812', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce50-774a-8d87-5205b64d5767', '2026-12-25 00:30:01.808+00', 'link_click', 'allow', '[]', 'human', true, 'BR', 'c74af64bc08f3c6ce0d3fbc7f49e45f386d9b02f69184744f62bb525d6e8d441', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '2052534500.1975441298', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flyer', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce5a-708b-893c-c180b3343fad', '2026-12-25 00:30:01.818+00', 'link_click', 'allow', '[]', 'human', true, 'DE', '04a209de7588dd748ca04f5764de7ec7567c2e9c3d29dc6d9eee368f7ad2ae17', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e', '1108283060.83708133', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce60-78ca-8b18-b1731aaf32b9', '2026-12-25 00:30:01.824+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'a1ae12b65632048f51d53f42dafaa94f912bb6df091cfb14fe41ac6c1a1dafe6', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad', '1611456753.1755933781', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce63-73b5-85c6-6c6a450b7202', '2026-12-25 00:30:01.827+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'd9487108a57c745b982e4149c266a3a3aced54bf94035928528cb95ba7bd82ba', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68', '1116417077.2117466836', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce66-7bb7-8021-e404a4b666bc', '2026-12-25 00:30:01.83+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'e7c21d86536d8def1a8924797d38beef4e8158fdb018d650441945a5a3d0d957', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad', '443584160.269779648', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce68-7a7a-8089-30ebb1d9ce9c', '2026-12-25 00:30:01.832+00', 'link_click', 'allow', '[]', 'human', true, 'DE', '6980dbc360b726c9d9b2e6e9c8ff0b82b11565253762762b5da3909d5fd954aa', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1348274487.185437821', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce6a-7c73-8fe0-815817aabb46', '2026-12-25 00:30:01.834+00', 'link_click', 'allow', '[]', 'human', true, 'DE', 'dd714ae5365ddd86b188f7630658edbc0aaf2c86772b71789cbec9e8a22ab964', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68', '1264374109.120040524', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce71-7c4f-88c9-fde8f35a9afb', '2026-12-25 00:30:01.841+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '4232aadaa000aa8720a8e28d97ab8b80453ad7c524881f1f6ad5aebe73e58835', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad', '1800614699.1643533266', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce75-7ac3-8c71-b23d5b6a62d0', '2026-12-25 00:30:01.845+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '8690cb5b31fdde168f71d41ed01b248e09c95e196af20969606b6955008653f0', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad', '2124938822.970347144', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce77-7ad0-8ef6-59a6a1d1aa68', '2026-12-25 00:30:01.847+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '9839765a1226c6810b6b8c7d0ecbd8ecc20f38b6b870911b79e4ddbe5f2f10f0', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1218823597.1512599566', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce7c-7175-8f4b-af3aabdbbbf3', '2026-12-25 00:30:01.852+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '3a80ee5200614a446e0d75a508e7762ee740740dd812997e7c9c582747a2b35c', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '249870345.1028197969', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce7f-7ac8-842b-c58310fe6f6a', '2026-12-25 00:30:01.855+00', 'link_click', 'allow', '[]', 'human', true, 'BR', 'e2752d290c7d642b3537ddb5b29486a2fd6c4d34347780d43073457d39c2ff32', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '515365969.2078338812', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce86-7914-89e0-c2251e7dd919', '2026-12-25 00:30:01.862+00', 'link_click', 'allow', '[]', 'human', true, 'BR', 'c74af64bc08f3c6ce0d3fbc7f49e45f386d9b02f69184744f62bb525d6e8d441', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e', '2052534500.1975441298', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'split', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-ce91-74e4-8654-d0572ee0a117', '2026-12-25 00:30:01.873+00', 'link_click', 'allow', '[]', 'human', true, 'BR', '4232aadaa000aa8720a8e28d97ab8b80453ad7c524881f1f6ad5aebe73e58835', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '8a5d38a3370731fd772b360bd15d75fcacc7d328e61d329b8d61a5748e2f2783', '1800614699.1643533266', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'ended', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cf1e-7267-8553-b9359d34cd1d', '2026-12-25 00:30:02.014+00', 'outbound_click', 'allow', '[]', 'human', true, 'BR', '92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cf2a-7d29-8df1-0afb2dfd55ff', '2026-12-25 00:30:02.026+00', 'email_click', 'allow', '[]', 'human', true, 'BR', '92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', 'spring', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bought', 'acme', NULL, 'aaf21b9d02d42b0d', NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd4b-7382-802b-146270ef013d', '2026-12-25 00:30:01.547+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL, 'aaf21b9d02d42b0d', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd5f-7072-833b-b4ebcce2863f', '2026-12-25 00:30:01.567+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL, 'aaf21b9d02d42b0d', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9a-cd6b-7fc5-8852-cefcca27b1af', '2026-12-25 00:30:01.579+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL, 'aaf21b9d02d42b0d', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9b-1356-7fbb-8a5c-8bc3cffaf553', '2026-12-25 00:30:19.478+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'news', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'agrees', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9b-1433-738a-89bf-5021bf540319', '2026-12-25 00:30:19.699+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'news', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'refuses', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9b-14b1-7681-8e2a-005aefd38e52', '2026-12-25 00:30:19.825+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'news', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'by-link', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9b-1551-7788-898b-e0f046fd43e1', '2026-12-25 00:30:19.985+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'news', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'by-token', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9b-16b0-7706-8227-a0b371f795a7', '2026-12-25 00:30:20.336+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'news', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'will-refuse', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2aa9b-17a9-7417-837e-cc1f7b3ed090', '2026-12-25 00:30:20.585+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'news', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'will-refuse-too', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.extended_keys VALUES ('851dfdad6815', 'A marketer', 'links', NULL, '2026-12-25 00:30:00.379+00', '5c1e8d6f99c62ff116681340f282a987cf016a7baac75d330b6b2fbb0bca2c89', '{}');
INSERT INTO public.late_events VALUES ('2026-11-15T00:30:33.983Z 47de3e9dc127bd824a1e4273c0151978', '{"event_id":"01a1dc9c-ebff-7448-822a-4cc7e0106172","timestamp":"2026-11-15T00:30:33.983Z","kind":"outbound_click","decision":"allow","reasonCodes":[],"agent":"human","counted":true,"country_detected":"BR","ip_hash":"000000000000000000000000000000000000000000000000000000000000001a","ua_hash":"ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"}', NULL);
INSERT INTO public.link_labels VALUES ('4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('8a5d38a3370731fd772b360bd15d75fcacc7d328e61d329b8d61a5748e2f2783', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('old', 'a.example', NULL);
INSERT INTO public.link_signing VALUES (1, 8, '{"ttl_minutes":30,"allow_legacy":null,"base_key_id":"7afc4c4e05a58ceb","salt":"585f6c8f18cdeb83da81b68adc0abcf1c7124c628cc5b6a85c21bca8e356039f","retired":[{"salt":"","valid_until":"2026-12-26T00:30:00.462Z"}]}');
INSERT INTO public.links_to_check VALUES ('let go');
INSERT INTO public.message_recipients VALUES ('acme', 'relayed', 'c3c498d865938761a892544f62b22718');
INSERT INTO public.message_recipients VALUES ('acme', 'agrees', 'c3c498b51d502466b605d7e820a9ccf5');
INSERT INTO public.message_recipients VALUES ('acme', 'refuses', 'c3c498c884ac150c6437a1f2701516bd');
INSERT INTO public.message_recipients VALUES ('acme', 'by-link', 'c3c49800eb5876fe8911b314819e6998');
INSERT INTO public.message_recipients VALUES ('acme', 'by-token', 'c3c498b6c181e55cab490cb74edf8eef');
INSERT INTO public.message_recipients VALUES ('acme', 'will-refuse', 'c3c498d7fd031a380b307c3f00a84463');
INSERT INTO public.message_recipients VALUES ('acme', 'will-refuse-too', 'c3c498c3c2eebde856647d25cc4650d1');
INSERT INTO public.message_recipients VALUES ('acme', 'to ana', 'c3c498d865938761a892544f62b22718');
INSERT INTO public.outbound_messages VALUES ('acme', 'unopened', 'winter', NULL, NULL, NULL, NULL, '2026-12-25 00:30:00.798+00', 'sent', 1798158600809000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('default', 'with no campaign', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:30:01.107+00', 'sent', NULL, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('globex', 'of another tenant', 'spring', NULL, NULL, NULL, NULL, '2026-12-24 23:30:01.096+00', 'sent', 1798158601131000, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'relayed', 'Promoção', NULL, NULL, NULL, NULL, '2026-12-25 00:30:01.313+00', 'sent', 1798158601314000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'to ana', NULL, NULL, NULL, NULL, NULL, '2026-12-25 00:30:33.462+00', 'sent', NULL, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('default', 'swept', NULL, NULL, '2026-12-25 00:30:01.547+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('default', 'm1', NULL, NULL, '2025-11-20 00:30:01.891+00', NULL, '2025-11-20 00:30:01.891+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'first', 'winter', '2026-12-25 00:30:01.421+00', '2026-12-25 00:30:01.448+00', '2026-12-25 00:30:01.421+00', '2026-12-25 00:30:01.448+00', '2026-12-25 00:30:00.707+00', 'clicked', 1798158600730000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'bought', 'spring', NULL, '2026-12-25 00:30:02.026+00', NULL, '2026-12-25 00:30:02.026+00', '2026-12-24 23:30:01.096+00', 'clicked', 1798158601131000, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'agrees', 'news', '2026-12-25 00:30:19.478+00', NULL, '2026-12-25 00:30:19.478+00', NULL, '2026-12-25 00:30:19.397+00', 'opened', 1798158619417000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'refuses', 'news', '2026-12-25 00:30:19.699+00', NULL, '2026-12-25 00:30:19.699+00', NULL, '2026-12-25 00:30:19.531+00', 'opened', 1798158619560000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'by-link', 'news', '2026-12-25 00:30:19.825+00', NULL, '2026-12-25 00:30:19.825+00', NULL, '2026-12-25 00:30:19.737+00', 'opened', 1798158619753000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'by-token', 'news', '2026-12-25 00:30:19.985+00', NULL, '2026-12-25 00:30:19.985+00', NULL, '2026-12-25 00:30:19.864+00', 'opened', 1798158619884000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'will-refuse', 'news', '2026-12-25 00:30:20.336+00', NULL, '2026-12-25 00:30:20.336+00', NULL, '2026-12-25 00:30:20.231+00', 'opened', 1798158620254000, NULL, 'both', NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'will-refuse-too', 'news', '2026-12-25 00:30:20.585+00', NULL, '2026-12-25 00:30:20.585+00', NULL, '2026-12-25 00:30:20.389+00', 'opened', 1798158620405000, NULL, 'both', NULL);
INSERT INTO public.purged_campaigns VALUES ('default', 'm1', '', 'email_click', '2025-11-20', 1, 1);
INSERT INTO public.purged_clicks VALUES ('default', 'm1', 'old', '2025-11-20', 1, 1);
INSERT INTO public.purges VALUES ('2025-12-25', '2025-12-25 00:00:00+00');
INSERT INTO public.released_messages VALUES ('default', 'm1', '2026-11-15 00:30:33.983+00', '2026-11-15 00:30:33.983+00', false, NULL);
INSERT INTO public.releases VALUES (1, 1, '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00');
INSERT INTO public.renamings VALUES ('acme', 'first');
INSERT INTO public.sent_totals VALUES ('ga4', 40);
INSERT INTO public.sessions VALUES ('243745f70f175b14de34ae6d7bb878862263e6150946a474e3b37c295e820e56', NULL, '2026-12-25 12:30:00.596+00');
INSERT INTO public.sessions VALUES ('a3f90f309e9bf97c4646ebdccab22735db7b4d07a183227af3494e5edaeb3ae0', 'f0d42eeb9afb', '2026-12-25 12:30:00.625+00');
INSERT INTO public.set_aside VALUES ('1798158601894-1', 'JSON is malformed: invalid character (byte 0)', '\x763d310a6576656e743d6a756e6b0a726561736f6e733d0a706174683d');
INSERT INTO public.totals VALUES ('ad_id', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2025-11-20', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2025-11-20', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2025-11-20', 'email_click', 'default', 'old', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2025-11-20', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'week', '2025-11-17', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'week', '2025-11-17', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'week', '2025-11-17', 'email_click', 'default', 'old', 1, 1);
INSERT INTO public.totals VALUES ('network', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'week', '2025-11-17', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'month', '2025-11-01', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'month', '2025-11-01', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'month', '2025-11-01', 'email_click', 'default', 'old', 1, 1);
INSERT INTO public.totals VALUES ('network', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'month', '2025-11-01', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-25', 'ad_click', '', 'first', 2, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-25', 'link_click', '', '', 26, 26);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-25', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-25', 'ad_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-25', 'email_click', 'acme', 'human', 3, 3);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-25', 'email_click', 'default', 'scanner', 3, 0);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-25', 'link_click', '', 'human', 27, 26);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-25', 'outbound_click', '', 'human', 2, 2);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-25', 'outbound_click', '', 'scanner', 1, 0);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-25', 'ad_click', '', 'Chrome', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-25', 'email_click', 'acme', 'Chrome', 3, 3);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-25', 'link_click', '', 'Chrome', 26, 26);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-25', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-25', 'outbound_click', '', 'Chrome', 2, 2);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'email_click', 'acme', 'spring', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'email_click', 'acme', 'winter', 2, 2);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'email_open', 'acme', 'winter', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'link_click', '', '', 27, 26);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'ad_click', '', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'ad_click', '', 'US', 1, 0);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'email_click', 'acme', 'BR', 3, 3);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'email_click', 'default', 'BR', 3, 0);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'link_click', '', 'BR', 15, 14);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'link_click', '', 'DE', 12, 12);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'outbound_click', '', 'BR', 3, 2);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-25', 'ad_click', '', 'c', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-25', 'link_click', '', '', 26, 26);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-25', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-25', 'ad_click', '', 'desktop', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-25', 'email_click', 'acme', 'desktop', 3, 3);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-25', 'link_click', '', 'desktop', 27, 26);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-25', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-25', 'outbound_click', '', 'desktop', 2, 2);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-25', 'ad_click', '', 'xandr', 2, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-25', 'link_click', '', '', 26, 26);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-25', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'ad_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'email_click', 'acme', '78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'email_click', 'acme', '9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'email_click', 'acme', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'email_click', 'default', '4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'email_click', 'default', '93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'email_click', 'default', '97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'link_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 16, 16);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'link_click', '', '8a5d38a3370731fd772b360bd15d75fcacc7d328e61d329b8d61a5748e2f2783', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'link_click', '', '9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad', 4, 4);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'link_click', '', 'bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68', 3, 3);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'link_click', '', 'dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e', 2, 2);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'outbound_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'outbound_click', '', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-25', 'ad_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-25', 'ad_click', '', 'hosting', 1, 0);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-25', 'link_click', '', '', 27, 26);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-25', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-25', 'ad_click', '', 'Windows', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-25', 'email_click', 'acme', 'Windows', 3, 3);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-25', 'link_click', '', 'Windows', 26, 26);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-25', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-25', 'outbound_click', '', 'Windows', 2, 2);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-25', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-25', 'link_click', '', '', 27, 26);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-25', 'outbound_click', '', 'first', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-25', 'outbound_click', '', 'tent', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-25', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-25', 'link_click', '', '', 27, 26);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-25', 'outbound_click', '', 'card', 3, 2);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-25', 'ad_click', '', 'OUT_OF_GEO', 1, 0);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-25', 'email_click', 'default', 'LINK_SWEEP', 3, 0);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-25', 'email_open', 'acme', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-25', 'link_click', '', 'REPLAY_ATTEMPT', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-25', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-25', 'link_click', '', '', 26, 26);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-25', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-25', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-25', 'link_click', '', '', 27, 26);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-25', 'outbound_click', '', 'loja é', 3, 2);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'link_click', '', 'Flyer', 12, 12);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'link_click', '', 'ended', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'link_click', '', 'offer', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'link_click', '', 'split', 12, 12);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'ad_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'ad_click', '', 'OUT_OF_GEO', 1, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'email_click', 'default', 'LINK_SWEEP', 3, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'email_open', 'acme', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'link_click', '', '', 26, 26);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'link_click', '', 'REPLAY_ATTEMPT', 1, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'outbound_click', '', '', 2, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'outbound_click', '', 'scanner', 1, 0);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-25', 'email_open', 'acme', 'human', 8, 7);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-25', 'email_open', 'acme', 'Chrome', 8, 7);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-25', 'email_open', 'acme', 'news', 6, 6);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-25', 'email_open', 'acme', 'BR', 8, 7);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-25', 'email_open', 'acme', 'desktop', 8, 7);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-25', 'email_open', 'acme', 'Windows', 8, 7);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-25', 'email_open', 'acme', '', 8, 7);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-25', 'email_open', 'acme', '', 7, 7);
INSERT INTO public.totals_coverage VALUES ('UTC', '1970-01-01', '1970-01-01', '2026-12-25 00:30:34.266+00');
INSERT INTO public.tracking_codes VALUES ('offer', 'https://shop.example/p/1?ref=private', 1, NULL, NULL, NULL);
INSERT INTO public.tracking_codes VALUES ('deleted', NULL, 3, NULL, NULL, NULL);
INSERT INTO public.tracking_codes VALUES ('Flyer', 'https://shop.example/p/1?ref=private', 4, 'flyer', '{"short":true,"title":"A flyer","rules":[{"destination":"https://shop.example/p/1?ref=private&de","country":["DE"],"share":50}]}', 'a flyer');
INSERT INTO public.tracking_codes VALUES ('split', 'https://shop.example/p/1?ref=private', 5, 'split', '{"short":true,"title":"A split","rules":[{"destination":"https://shop.example/p/1?ref=private&a","share":30},{"destination":"https://shop.example/p/1?ref=private&de","country":["DE"],"share":50},{"destination":"https://shop.example/p/1?ref=private&b","share":50}]}', 'a split');
INSERT INTO public.tracking_codes VALUES ('ended', 'https://shop.example/p/1?ref=private', 6, 'ended', '{"short":true,"title":"A flyer","expires_at":"2020-01-01T00:00:00.000Z","expired_destination":"https://shop.example/p/1?ref=private&ended","rules":[{"destination":"https://shop.example/p/1?ref=private&de","country":["DE"],"share":50}]}', 'a flyer');
INSERT INTO public.wanted_clicks VALUES ('01a1dc9c-ebff-7fbd-8618-7e5ed26bbb2b');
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
