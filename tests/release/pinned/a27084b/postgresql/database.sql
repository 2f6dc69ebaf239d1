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
    clicked bigint NOT NULL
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
    counted boolean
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
    last_error text
);
CREATE TABLE public.erased_messages (
    message_hash text NOT NULL COLLATE pg_catalog."C"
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
CREATE TABLE public.outbound_messages (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    message_id text NOT NULL COLLATE pg_catalog."C",
    campaign text,
    opened_at timestamp with time zone,
    clicked_at timestamp with time zone,
    human_opened_at timestamp with time zone,
    human_clicked_at timestamp with time zone,
    sent_at timestamp with time zone,
    outcome text DEFAULT 'unknown'::text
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
    revision bigint NOT NULL
);
INSERT INTO public.alembic_version VALUES ('0006');
INSERT INTO public.api_keys VALUES ('5ea9b18a087e', 'read', 'read', NULL, '2026-12-24 04:41:50.744+00', '2acc2706437bcfe3a25e35f87b3aa25f87c87fbcb6443770037240be1044be13');
INSERT INTO public.api_keys VALUES ('1da6dc8568af', 'read acme', 'read', 'acme', '2026-12-24 04:41:50.766+00', '79d7909756e55603856ba0eaf7123f34d4737ec5064df9a0917f6822b394d5db');
INSERT INTO public.api_keys VALUES ('1dc795f9c9e0', 'send acme', 'send', 'acme', '2026-12-24 04:41:50.781+00', '6cf3b6cc1bd8aa435300f07ab91a2494d81cf2ceb538b474bdb930874e20a540');
INSERT INTO public.api_keys VALUES ('1d76c286122f', 'admin', 'admin', NULL, '2026-12-24 04:41:50.798+00', 'ded46a94b97c9e80515d6b93411a384134a7936ed21b491408ca191c3b4e9fc0');
INSERT INTO public.campaign_totals VALUES (900, '2026-12-24 03:30:00+00', 'globex', 'spring', 1, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-24 04:30:00+00', 'default', '', 1, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-24 00:00:00+00', 'default', '', 1, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-24 00:00:00+00', 'globex', 'spring', 1, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-24 04:30:00+00', 'acme', 'Promoção', 1, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-24 00:00:00+00', 'acme', 'Promoção', 1, 0, 0, 0);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-24 03:30:00+00', 'acme', 'spring', 1, 0, 1, 1);
INSERT INTO public.campaign_totals VALUES (900, '2026-12-24 04:30:00+00', 'acme', 'winter', 2, 0, 1, 1);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-24 00:00:00+00', 'acme', 'spring', 1, 0, 1, 1);
INSERT INTO public.campaign_totals VALUES (86400, '2026-12-24 00:00:00+00', 'acme', 'winter', 2, 0, 1, 1);
INSERT INTO public.conversions VALUES ('9ae511f46ddfb62ceb046f26566f4a92', 'shop', 'sale', 'rejected', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.270Z","sequence":1798087308127093,"source":"shop","type":"sale","status":"rejected","occurred_at":"2026-12-24T04:41:57.270Z","clicks_since":"2026-09-25T04:41:57.270Z","txid":"refunded"},{"record":"conversion","timestamp":"2026-12-24T04:41:51.478Z","sequence":1798087308127092,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:51.478Z","clicks_since":"2026-09-25T04:41:51.478Z","txid":"refunded","click_id":"01a2a65b005c7c8c877bf9437611dc53","currency":"USD","payout":"7.00","amount":"70.00"}]', '2026-12-24 04:41:51.478+00', '2026-12-24 04:41:57.27+00', '2026-09-25 04:41:51.478+00', 7000000, 70000000, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, 'refunded', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('ee21fada1ed5ecec4929b77208f7cb87', 'shop', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.675Z","sequence":1798087308127094,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:57.675Z","clicks_since":"2026-09-25T04:41:57.675Z","txid":"approved","click_id":"01a2a65b005c7c8c877bf9437611dc53","currency":"USD","payout":"8.00","amount":"99.90"}]', '2026-12-24 04:41:57.675+00', '2026-12-24 04:41:57.675+00', '2026-09-25 04:41:57.675+00', 8000000, 99900000, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, 'approved', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('1faa52ce18f4d3100ddad9478432b183', 'shop', 'sale', 'pending', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.685Z","sequence":1798087308127095,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-24T04:41:57.685Z","clicks_since":"2026-09-25T04:41:57.685Z","txid":"pending","click_id":"01a2a65b005c7c8c877bf9437611dc53","currency":"USD","payout":"1.234567","amount":"20.00"}]', '2026-12-24 04:41:57.685+00', '2026-12-24 04:41:57.685+00', '2026-09-25 04:41:57.685+00', 1234567, 20000000, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, 'pending', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('95f084476391bc69020a386aee756e6f', 'shop', 'sale', 'rejected', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.692Z","sequence":1798087308127096,"source":"shop","type":"sale","status":"rejected","occurred_at":"2026-12-24T04:41:57.692Z","clicks_since":"2026-09-25T04:41:57.692Z","txid":"rejected","click_id":"01a2a65b005c7c8c877bf9437611dc53","currency":"USD","payout":"100.00"}]', '2026-12-24 04:41:57.692+00', '2026-12-24 04:41:57.692+00', '2026-09-25 04:41:57.692+00', 100000000, NULL, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, 'rejected', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('48edfac3805fd7c4fd9d6f8f6c737545', 'shop', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.694Z","sequence":1798087308127097,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:57.694Z","clicks_since":"2026-09-25T04:41:57.694Z","txid":"negative","click_id":"01a2a65b005c7c8c877bf9437611dc53","currency":"USD","payout":"-2.50","amount":"-25.00"}]', '2026-12-24 04:41:57.694+00', '2026-12-24 04:41:57.694+00', '2026-09-25 04:41:57.694+00', -2500000, -25000000, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, 'negative', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('c7b1683225b09f4438226e659f146b77', 'shop', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.724Z","sequence":1798087308127100,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:57.724Z","clicks_since":"2026-09-25T04:41:57.724Z","txid":"repeated","currency":"USD","payout":"4.00"},{"record":"conversion","timestamp":"2026-12-24T04:41:57.705Z","sequence":1798087308127098,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-24T04:41:57.705Z","clicks_since":"2026-09-25T04:41:57.705Z","txid":"repeated","click_id":"01a2a65b005c7c8c877bf9437611dc53","currency":"USD","payout":"3.00","amount":"30.00"}]', '2026-12-24 04:41:57.705+00', '2026-12-24 04:41:57.705+00', '2026-09-25 04:41:57.705+00', 4000000, 30000000, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, 'repeated', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('d791d0ed4fc892ecbd511f7f380486ef', 'awin', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.739Z","sequence":1798087308127102,"source":"awin","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:57.739Z","clicks_since":"2026-09-25T04:41:57.739Z","txid":"from an email","click_id":"01a2a65b006c723a872f5d9d33ac9c2e","currency":"EUR","payout":"6.00"}]', '2026-12-24 04:41:57.739+00', '2026-12-24 04:41:57.739+00', '2026-09-25 04:41:57.739+00', 6000000, NULL, '01a2a65b006c723a872f5d9d33ac9c2e', '01a2a65b-006c-723a-872f-5d9d33ac9c2e', 'bought', 'acme', 'from an email', 'EUR', 'email_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, 'spring', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.468+00', '[]', true);
INSERT INTO public.conversions VALUES ('5f8802657efe70d2de33eeaaa04f68ac', 'shop', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.747Z","sequence":1798087308127103,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:57.747Z","clicks_since":"2026-09-25T04:41:57.747Z","txid":"unmatched","currency":"USD","payout":"2.50"}]', '2026-12-24 04:41:57.747+00', '2026-12-24 04:41:57.747+00', '2026-09-25 04:41:57.747+00', 2500000, NULL, NULL, NULL, NULL, NULL, 'unmatched', 'USD', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-24 04:41:57.747+00', NULL, NULL);
INSERT INTO public.conversions VALUES ('f265220a1dc61c2d3e9142353e0601d8', 'shop', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.752Z","sequence":1798087308127104,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:57.752Z","clicks_since":"2026-09-25T04:41:57.752Z","txid":"of an unknown click","click_id":"00000000000000000000000000000000","currency":"JPY","payout":"500.00"}]', '2026-12-24 04:41:57.752+00', '2026-12-24 04:41:57.752+00', '2026-09-25 04:41:57.752+00', 500000000, NULL, '00000000000000000000000000000000', NULL, NULL, NULL, 'of an unknown click', 'JPY', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-24 04:41:57.752+00', NULL, NULL);
INSERT INTO public.conversions VALUES ('295948b9af7b0151274e75d2578b0025', 'shop', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:42:01.069Z","sequence":1798087308127106,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:42:01.069Z","clicks_since":"2026-09-25T04:42:01.069Z","txid":"unsent","click_id":"01a2a65b005c7c8c877bf9437611dc53","currency":"USD","payout":"1.00","amount":"10.00"}]', '2026-12-24 04:42:01.069+00', '2026-12-24 04:42:01.069+00', '2026-09-25 04:42:01.069+00', 1000000, 10000000, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, 'unsent', 'USD', 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('6f415ff76d1887934b1ecd75c6f5f220', 'shop', 'lead', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:41:57.757Z","sequence":1798087308127105,"source":"shop","type":"lead","status":"approved","occurred_at":"2026-12-24T04:41:57.757Z","clicks_since":"2026-09-25T04:41:57.757Z","click_id":"01a2a65b005c7c8c877bf9437611dc53"}]', '2026-12-24 04:41:57.757+00', '2026-12-24 04:41:57.757+00', '2026-09-25 04:41:57.757+00', NULL, NULL, '01a2a65b005c7c8c877bf9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', NULL, NULL, NULL, NULL, 'outbound_click', 'allow', 'human', 'BR', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL, '2026-12-24 04:41:51.452+00', '[]', true);
INSERT INTO public.conversions VALUES ('d2f977ea4e62968f805d14d16ac981b2', 'awin', 'sale', 'approved', '[{"record":"conversion","timestamp":"2026-12-24T04:42:00.229Z","sequence":1798087320214307,"source":"awin","type":"sale","status":"approved","occurred_at":"2025-11-20T04:41:57.959Z","clicks_since":"2025-08-22T04:41:57.959Z","txid":"of a purged click","click_id":"019a9a6b403f72e088831527bb80dec3","currency":"BRL","payout":"9.00"}]', '2025-11-20 04:41:57.959+00', '2025-11-20 04:41:57.959+00', '2025-08-22 04:41:57.959+00', 9000000, NULL, '019a9a6b403f72e088831527bb80dec3', '019a9a6b-403f-72e0-8883-1527bb80dec3', 'm1', 'default', 'of a purged click', 'BRL', 'email_click', 'allow', 'human', 'BR', 'a.example', 'old', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2025-11-19 04:41:51.423+00', '[]', true);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:purchase', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-24 04:41:51.478+00', 'sent', '2026-12-24 04:41:57.301+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2a65a-ffda-7d81-849b-4e6b20754e67', '01a2a65a-ffda-7d81-849b-4e6b20754e67', '2026-12-24 04:41:51.322+00', 'sent', '2026-12-24 04:41:57.301+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2a65a-ffea-7c81-8f82-a24cb6710910', '01a2a65a-ffea-7c81-8f82-a24cb6710910', '2026-12-24 04:41:51.338+00', 'sent', '2026-12-24 04:41:57.301+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a2a65b-005c-7c8c-877b-f9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', '2026-12-24 04:41:51.452+00', 'sent', '2026-12-24 04:41:57.301+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:f8864e35c78e8f5cac5c779ba3033aa1186a1864', '01a2a65a-fff9-744f-8a50-fbfd11c76529', '2026-12-24 04:41:51.353+00', 'sent', '2026-12-24 04:41:57.301+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'nonce:693c1c333b4adb39360ef4787370a35dad4637da0b30d8405986c4fa4c6c2854', '01a2a65a-fff2-7ea6-8352-4aea2c924922', '2026-12-24 04:41:51.346+00', 'sent', '2026-12-24 04:41:57.301+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:refund', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-24 04:41:57.27+00', 'sent', '2026-12-24 04:41:57.643+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:ee21fada1ed5ecec4929b77208f7cb87:purchase', 'ee21fada1ed5ecec4929b77208f7cb87', '2026-12-24 04:41:57.675+00', 'sent', '2026-12-24 04:41:57.955+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:46c1242b297d53ef603206eda37b6cd89aa97a8a', '01a2a65b-006c-723a-872f-5d9d33ac9c2e', '2026-12-24 04:41:51.468+00', 'sent', '2026-12-24 04:42:00.014+00', true, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:967b0a4ae2be8c67e30fde0a55ef68197fabdcc0', '01a2a65b-000c-7720-8e70-485d3aa74889', '2026-12-24 04:41:51.372+00', 'sent', '2026-12-24 04:42:00.014+00', true, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:c2da4a8f5a102a4d1dda977b78daac6cd30d7688', '01a2a65a-fffd-7f42-8d2e-2195c2e12228', '2026-12-24 04:41:51.357+00', 'sent', '2026-12-24 04:42:00.014+00', true, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:26e9a8b2ce90c11c', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-24 04:41:57.346+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:c9dd9ae815aaff7e', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-24 04:41:56.576+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:9ae511f46ddfb62ceb046f26566f4a92:94878c471dbc7f41', '9ae511f46ddfb62ceb046f26566f4a92', '2026-12-24 04:41:56.784+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a2a65a-ffda-7d81-849b-4e6b20754e67', '01a2a65a-ffda-7d81-849b-4e6b20754e67', '2026-12-24 04:41:51.322+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a2a65a-ffea-7c81-8f82-a24cb6710910', '01a2a65a-ffea-7c81-8f82-a24cb6710910', '2026-12-24 04:41:51.338+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a2a65a-fff9-744f-8a50-fbfd11c76529', '01a2a65a-fff9-744f-8a50-fbfd11c76529', '2026-12-24 04:41:51.353+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a2a65b-005c-7c8c-877b-f9437611dc53', '01a2a65b-005c-7c8c-877b-f9437611dc53', '2026-12-24 04:41:51.452+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:ee21fada1ed5ecec4929b77208f7cb87:afc845683857c144', 'ee21fada1ed5ecec4929b77208f7cb87', '2026-12-24 04:41:57.712+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a2a65a-fffd-7f42-8d2e-2195c2e12228', '01a2a65a-fffd-7f42-8d2e-2195c2e12228', '2026-12-24 04:41:51.357+00', 'pending', '2026-12-24 04:42:24.902+00', true, 3, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a2a65b-000c-7720-8e70-485d3aa74889', '01a2a65b-000c-7720-8e70-485d3aa74889', '2026-12-24 04:41:51.372+00', 'pending', '2026-12-24 04:42:24.902+00', true, 3, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a2a65b-006c-723a-872f-5d9d33ac9c2e', '01a2a65b-006c-723a-872f-5d9d33ac9c2e', '2026-12-24 04:41:51.468+00', 'pending', '2026-12-24 04:42:24.902+00', true, 3, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:48edfac3805fd7c4fd9d6f8f6c737545:refund', '48edfac3805fd7c4fd9d6f8f6c737545', '2026-12-24 04:41:57.694+00', 'sent', '2026-12-24 04:41:57.955+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:6f415ff76d1887934b1ecd75c6f5f220:generate_lead', '6f415ff76d1887934b1ecd75c6f5f220', '2026-12-24 04:41:57.757+00', 'sent', '2026-12-24 04:41:57.955+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:c7b1683225b09f4438226e659f146b77:purchase', 'c7b1683225b09f4438226e659f146b77', '2026-12-24 04:41:57.705+00', 'sent', '2026-12-24 04:41:57.955+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:d791d0ed4fc892ecbd511f7f380486ef:purchase', 'd791d0ed4fc892ecbd511f7f380486ef', '2026-12-24 04:41:57.739+00', 'sent', '2026-12-24 04:41:57.955+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', 'nonce:693c1c333b4adb39360ef4787370a35dad4637da0b30d8405986c4fa4c6c2854', '01a2a65a-fff2-7ea6-8352-4aea2c924922', '2026-12-24 04:41:51.346+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:1faa52ce18f4d3100ddad9478432b183:50bf18e35b04aa22', '1faa52ce18f4d3100ddad9478432b183', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:48edfac3805fd7c4fd9d6f8f6c737545:aafde8c79afb0919', '48edfac3805fd7c4fd9d6f8f6c737545', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:5f8802657efe70d2de33eeaaa04f68ac:f1f69cbee1b9d6dc', '5f8802657efe70d2de33eeaaa04f68ac', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:6f415ff76d1887934b1ecd75c6f5f220:aff9cfdc2ba009ed', '6f415ff76d1887934b1ecd75c6f5f220', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:95f084476391bc69020a386aee756e6f:35670ce274b12651', '95f084476391bc69020a386aee756e6f', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('ga4', 'conversion:295948b9af7b0151274e75d2578b0025:purchase', '295948b9af7b0151274e75d2578b0025', '2026-12-24 04:42:01.069+00', 'pending', '2026-12-24 04:42:23.873+00', false, 2, 'd80f7494f2582d3f', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:c7b1683225b09f4438226e659f146b77:50c5e61a2b016040', 'c7b1683225b09f4438226e659f146b77', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:d791d0ed4fc892ecbd511f7f380486ef:a7125b8c01cba982', 'd791d0ed4fc892ecbd511f7f380486ef', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:f265220a1dc61c2d3e9142353e0601d8:9408e21a30d90246', 'f265220a1dc61c2d3e9142353e0601d8', '2026-12-24 04:41:57.815+00', 'pending', '2026-12-24 04:42:29.721+00', false, 4, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:d2f977ea4e62968f805d14d16ac981b2:7d99b7f6342b6ac1', 'd2f977ea4e62968f805d14d16ac981b2', '2026-12-24 04:42:00.604+00', 'pending', '2026-12-24 04:42:24.902+00', false, 3, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'conversion:295948b9af7b0151274e75d2578b0025:0f706933349b77e9', '295948b9af7b0151274e75d2578b0025', '2026-12-24 04:42:01.104+00', 'pending', '2026-12-24 04:42:24.028+00', false, 2, '60722f268c856dd6', 'HTTP 503');
INSERT INTO public.erased_messages VALUES ('69a274449bffdfb9efbf2b97ed3d2d0eb93139789d941e563324941819e1e9b8');
INSERT INTO public.erased_messages VALUES ('1ccecfe63eb35fec6911d14f13ab7a2d4975949181e73d53b0f56196ab8db59e');
INSERT INTO public.erasures VALUES ('acme', 'being erased');
INSERT INTO public.events VALUES ('01a2a65a-ffda-7d81-849b-4e6b20754e67', '2026-12-24 04:41:51.322+00', 'outbound_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, 'loja é', 'first', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65a-ffea-7c81-8f82-a24cb6710910', '2026-12-24 04:41:51.338+00', 'ad_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 'e3d384fd-af19-42a4-804f-a9d1f962cd95', NULL, NULL, NULL, NULL, 'first', 'c', 'xandr', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65a-fff2-7ea6-8352-4aea2c924922', '2026-12-24 04:41:51.346+00', 'link_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'offer', '693c1c333b4adb39360ef4787370a35dad4637da0b30d8405986c4fa4c6c2854', NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65a-fff9-744f-8a50-fbfd11c76529', '2026-12-24 04:41:51.353+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65a-fffd-7f42-8d2e-2195c2e12228', '2026-12-24 04:41:51.357+00', 'email_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, 'aaf21b9d02d42b0d', NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65a-ffff-7a06-833d-c95580a9bec5', '2026-12-24 04:41:51.359+00', 'email_open', 'allow', '["DUPLICATE"]', 'human', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-000c-7720-8e70-485d3aa74889', '2026-12-24 04:41:51.372+00', 'email_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL, 'aaf21b9d02d42b0d', NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-000f-7096-8820-7dacb60ecbc4', '2026-12-24 04:41:51.375+00', 'link_click', 'block', '["REPLAY_ATTEMPT"]', 'human', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'offer', '693c1c333b4adb39360ef4787370a35dad4637da0b30d8405986c4fa4c6c2854', NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-0011-76ab-8cb1-594f7d70987b', '2026-12-24 04:41:51.377+00', 'ad_click', 'warn', '["OUT_OF_GEO"]', 'human', false, 'US', 'f62ae9a3406f1892cc2739add5897c26b2b59d069f4f522f389df931ffb75a0c', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '252c1b39-bd95-49be-8b8c-19cf5d4ca4f2', NULL, NULL, NULL, NULL, 'first', 'c', 'xandr', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, 'hosting');
INSERT INTO public.events VALUES ('01a2a65b-0025-7776-818f-67ecaebb7236', '2026-12-24 04:41:51.397+00', 'outbound_click', 'allow', '[]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, 'loja é', 'first', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'HEAD', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-005c-7c8c-877b-f9437611dc53', '2026-12-24 04:41:51.452+00', 'outbound_click', 'allow', '[]', 'human', true, 'BR', '92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', NULL, 'loja é', 'tent', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-006c-723a-872f-5d9d33ac9c2e', '2026-12-24 04:41:51.468+00', 'email_click', 'allow', '[]', 'human', true, 'BR', '92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', '1718686514.209710311', 'spring', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bought', 'acme', NULL, 'aaf21b9d02d42b0d', NULL, NULL, 'desktop', 'Chrome', 'Windows', NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-002d-782b-83b7-3c9ef79d8bb3', '2026-12-24 04:41:51.405+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL, 'aaf21b9d02d42b0d', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-0038-7c00-83ad-85c324334c3e', '2026-12-24 04:41:51.416+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL, 'aaf21b9d02d42b0d', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a2a65b-003d-7915-8a1a-89a01f2a24ff', '2026-12-24 04:41:51.421+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL, 'aaf21b9d02d42b0d', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_labels VALUES ('4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', 'shop.example/p/1', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('old', 'a.example', NULL);
INSERT INTO public.link_signing VALUES (1, 5, '{"ttl_minutes":30,"allow_legacy":null,"base_key_id":"7afc4c4e05a58ceb","salt":"ee0324695f268d906391eef4277a3c3c9769fe346da1acab6e8247c7bf73aa51","retired":[{"salt":"","valid_until":"2026-12-25T04:41:50.704Z"}]}');
INSERT INTO public.outbound_messages VALUES ('acme', 'unopened', 'winter', NULL, NULL, NULL, NULL, '2026-12-24 04:41:51.032+00', 'sent');
INSERT INTO public.outbound_messages VALUES ('default', 'with no campaign', NULL, NULL, NULL, NULL, NULL, '2026-12-24 04:41:51.168+00', 'sent');
INSERT INTO public.outbound_messages VALUES ('globex', 'of another tenant', 'spring', NULL, NULL, NULL, NULL, '2026-12-24 03:41:51.164+00', 'sent');
INSERT INTO public.outbound_messages VALUES ('acme', 'relayed', 'Promoção', NULL, NULL, NULL, NULL, '2026-12-24 04:41:51.243+00', 'sent');
INSERT INTO public.outbound_messages VALUES ('default', 'swept', NULL, NULL, '2026-12-24 04:41:51.405+00', NULL, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('default', 'm1', NULL, NULL, '2025-11-19 04:41:51.423+00', NULL, '2025-11-19 04:41:51.423+00', NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'first', 'winter', '2026-12-24 04:41:51.353+00', '2026-12-24 04:41:51.357+00', '2026-12-24 04:41:51.353+00', '2026-12-24 04:41:51.357+00', '2026-12-24 04:41:50.917+00', 'clicked');
INSERT INTO public.outbound_messages VALUES ('acme', 'bought', 'spring', NULL, '2026-12-24 04:41:51.468+00', NULL, '2026-12-24 04:41:51.468+00', '2026-12-24 03:41:51.164+00', 'clicked');
INSERT INTO public.purged_clicks VALUES ('default', 'm1', 'old', '2025-11-19', 1, 1);
INSERT INTO public.purges VALUES ('2025-12-24', '2025-12-24 00:00:00+00');
INSERT INTO public.renamings VALUES ('acme', 'first');
INSERT INTO public.sent_totals VALUES ('ga4', 15);
INSERT INTO public.sessions VALUES ('77e12909a0cc942650c37f83a1eb3cb3066dd80ada874ef466d23b4e1a8da984', NULL, '2026-12-24 16:41:50.828+00');
INSERT INTO public.sessions VALUES ('bee44bf0e54afea45be84538b89b71d6d6690bc86af2e455b87e8ba0effdc51e', '1da6dc8568af', '2026-12-24 16:41:50.851+00');
INSERT INTO public.set_aside VALUES ('1798087311423-1', 'JSON is malformed: invalid character (byte 0)', '\x763d310a6576656e743d6a756e6b0a726561736f6e733d0a706174683d');
INSERT INTO public.totals VALUES ('ad_id', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2025-11-19', 'email_click', 'default', 'human', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2025-11-19', 'email_click', 'default', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2025-11-19', 'email_click', 'default', 'old', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2025-11-19', 'email_click', 'default', '', 1, 1);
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
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'ad_click', '', 'first', 2, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'link_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('ad_id', 'day', '2026-12-24', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'ad_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'email_click', 'acme', 'human', 3, 3);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'email_click', 'default', 'scanner', 3, 0);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'email_open', 'acme', 'human', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'link_click', '', 'human', 2, 1);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'outbound_click', '', 'human', 2, 2);
INSERT INTO public.totals VALUES ('agent', 'day', '2026-12-24', 'outbound_click', '', 'scanner', 1, 0);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'ad_click', '', 'Chrome', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'email_click', 'acme', 'Chrome', 3, 3);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'email_open', 'acme', 'Chrome', 2, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'link_click', '', 'Chrome', 1, 1);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('browser', 'day', '2026-12-24', 'outbound_click', '', 'Chrome', 2, 2);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'email_click', 'acme', 'spring', 1, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'email_click', 'acme', 'winter', 2, 2);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'email_open', 'acme', 'winter', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'link_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('campaign', 'day', '2026-12-24', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'ad_click', '', 'BR', 1, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'ad_click', '', 'US', 1, 0);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'email_click', 'acme', 'BR', 3, 3);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'email_click', 'default', 'BR', 3, 0);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'email_open', 'acme', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'link_click', '', 'BR', 2, 1);
INSERT INTO public.totals VALUES ('country_detected', 'day', '2026-12-24', 'outbound_click', '', 'BR', 3, 2);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'ad_click', '', 'c', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'link_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('creative_id', 'day', '2026-12-24', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'ad_click', '', 'desktop', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'email_click', 'acme', 'desktop', 3, 3);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'email_open', 'acme', 'desktop', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'link_click', '', 'desktop', 2, 1);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('device', 'day', '2026-12-24', 'outbound_click', '', 'desktop', 2, 2);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'ad_click', '', 'xandr', 2, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'link_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('dsp', 'day', '2026-12-24', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'ad_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_click', 'acme', '78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_click', 'acme', '9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_click', 'acme', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_click', 'default', '4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_click', 'default', '93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_click', 'default', '97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', 1, 0);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'link_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 1, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'outbound_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 2, 1);
INSERT INTO public.totals VALUES ('link_hash', 'day', '2026-12-24', 'outbound_click', '', 'dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'ad_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'ad_click', '', 'hosting', 1, 0);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'link_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('network', 'day', '2026-12-24', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'ad_click', '', 'Windows', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'email_click', 'acme', 'Windows', 3, 3);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'email_open', 'acme', 'Windows', 2, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'link_click', '', 'Windows', 1, 1);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'outbound_click', '', '', 1, 0);
INSERT INTO public.totals VALUES ('os', 'day', '2026-12-24', 'outbound_click', '', 'Windows', 2, 2);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'link_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'outbound_click', '', 'first', 2, 1);
INSERT INTO public.totals VALUES ('pid', 'day', '2026-12-24', 'outbound_click', '', 'tent', 1, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'link_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('pl', 'day', '2026-12-24', 'outbound_click', '', 'card', 3, 2);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-24', 'ad_click', '', 'OUT_OF_GEO', 1, 0);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-24', 'email_click', 'default', 'LINK_SWEEP', 3, 0);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-24', 'email_open', 'acme', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('reasonCodes', 'day', '2026-12-24', 'link_click', '', 'REPLAY_ATTEMPT', 1, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'link_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('referrer_host', 'day', '2026-12-24', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'link_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('rid', 'day', '2026-12-24', 'outbound_click', '', 'loja é', 3, 2);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'ad_click', '', '', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'email_click', 'default', '', 3, 0);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'link_click', '', 'offer', 2, 1);
INSERT INTO public.totals VALUES ('tracking_code', 'day', '2026-12-24', 'outbound_click', '', '', 3, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'ad_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'ad_click', '', 'OUT_OF_GEO', 1, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'email_click', 'acme', '', 3, 3);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'email_click', 'default', 'LINK_SWEEP', 3, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'email_open', 'acme', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'email_open', 'acme', 'DUPLICATE', 1, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'link_click', '', '', 1, 1);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'link_click', '', 'REPLAY_ATTEMPT', 1, 0);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'outbound_click', '', '', 2, 2);
INSERT INTO public.totals VALUES ('why_uncounted', 'day', '2026-12-24', 'outbound_click', '', 'scanner', 1, 0);
INSERT INTO public.totals_coverage VALUES ('UTC', '1970-01-01', '1970-01-01', '2026-12-24 04:42:12.221+00');
INSERT INTO public.tracking_codes VALUES ('offer', 'https://shop.example/p/1?ref=private', 1);
INSERT INTO public.tracking_codes VALUES ('deleted', NULL, 3);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.campaign_totals
    ADD CONSTRAINT campaign_totals_pkey PRIMARY KEY (seconds, starts, tenant_id, campaign);
ALTER TABLE ONLY public.conversions
    ADD CONSTRAINT conversions_pkey PRIMARY KEY (conversion_id);
ALTER TABLE ONLY public.daily_totals
    ADD CONSTRAINT daily_totals_pkey PRIMARY KEY (dimension, day, kind, tenant_id, value);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (target, once_key);
ALTER TABLE ONLY public.erased_messages
    ADD CONSTRAINT erased_messages_pkey PRIMARY KEY (message_hash);
ALTER TABLE ONLY public.erasures
    ADD CONSTRAINT erasures_pkey PRIMARY KEY (tenant_id, message_id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (event_id);
ALTER TABLE ONLY public.link_labels
    ADD CONSTRAINT link_labels_pkey PRIMARY KEY (link_hash);
ALTER TABLE ONLY public.link_signing
    ADD CONSTRAINT link_signing_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.outbound_messages
    ADD CONSTRAINT outbound_messages_pkey PRIMARY KEY (tenant_id, message_id);
ALTER TABLE ONLY public.purged_clicks
    ADD CONSTRAINT purged_clicks_pkey PRIMARY KEY (tenant_id, message_id, link_hash, day);
ALTER TABLE ONLY public.purges
    ADD CONSTRAINT purges_pkey PRIMARY KEY (before_day);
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
CREATE INDEX conversions_by_click ON public.conversions USING btree (click_id);
CREATE INDEX conversions_by_click_time ON public.conversions USING btree ("timestamp");
CREATE INDEX conversions_by_message ON public.conversions USING btree (message_id) WHERE (message_id IS NOT NULL);
CREATE INDEX conversions_by_time ON public.conversions USING btree (occurred_at, conversion_id);
CREATE INDEX deliveries_unsent ON public.deliveries USING btree (target, state, due_at) WHERE (state <> 'sent'::text);
CREATE INDEX events_blocked ON public.events USING btree ("timestamp") WHERE (decision = 'block'::text);
CREATE INDEX events_by_message ON public.events USING btree (message_id, tenant_id, "timestamp") WHERE (message_id IS NOT NULL);
CREATE INDEX events_by_nonce ON public.events USING btree (nonce_hash) WHERE (nonce_hash IS NOT NULL);
CREATE INDEX events_by_time ON public.events USING btree ("timestamp", event_id);
CREATE INDEX messages_by_campaign ON public.outbound_messages USING btree (campaign, sent_at, tenant_id, message_id) WHERE (sent_at IS NOT NULL);
CREATE INDEX messages_by_time ON public.outbound_messages USING btree (sent_at, tenant_id, message_id) WHERE (sent_at IS NOT NULL);
CREATE INDEX messages_to_adopt ON public.outbound_messages USING btree (tenant_id) WHERE (outcome = 'unknown'::text);
CREATE INDEX tracking_codes_by_revision ON public.tracking_codes USING btree (revision);
