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
    method text
);
CREATE TABLE public.link_labels (
    link_hash text NOT NULL COLLATE pg_catalog."C",
    label text NOT NULL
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
    human_clicked_at timestamp with time zone
);
CREATE TABLE public.purges (
    before_day text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.sent_totals (
    target text NOT NULL COLLATE pg_catalog."C",
    sent bigint NOT NULL
);
CREATE TABLE public.set_aside (
    entry_id text NOT NULL COLLATE pg_catalog."C",
    reason text NOT NULL,
    payload bytea NOT NULL
);
CREATE TABLE public.tracking_codes (
    tracking_code text NOT NULL COLLATE pg_catalog."C",
    destination text,
    revision bigint NOT NULL
);
INSERT INTO public.alembic_version VALUES ('0001');
INSERT INTO public.daily_totals VALUES ('ad_id', '2025-11-16', 'outbound_click', '', '', 1, 1);
INSERT INTO public.daily_totals VALUES ('ad_id', '2026-12-21', 'ad_click', '', 'first', 2, 1);
INSERT INTO public.daily_totals VALUES ('ad_id', '2026-12-21', 'email_click', 'acme', '', 2, 2);
INSERT INTO public.daily_totals VALUES ('ad_id', '2026-12-21', 'email_click', 'default', '', 3, 0);
INSERT INTO public.daily_totals VALUES ('ad_id', '2026-12-21', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.daily_totals VALUES ('ad_id', '2026-12-21', 'link_click', '', '', 2, 1);
INSERT INTO public.daily_totals VALUES ('ad_id', '2026-12-21', 'outbound_click', '', '', 2, 1);
INSERT INTO public.daily_totals VALUES ('agent', '2025-11-16', 'outbound_click', '', 'human', 1, 1);
INSERT INTO public.daily_totals VALUES ('agent', '2026-12-21', 'ad_click', '', 'human', 2, 1);
INSERT INTO public.daily_totals VALUES ('agent', '2026-12-21', 'email_click', 'acme', 'human', 2, 2);
INSERT INTO public.daily_totals VALUES ('agent', '2026-12-21', 'email_click', 'default', 'scanner', 3, 0);
INSERT INTO public.daily_totals VALUES ('agent', '2026-12-21', 'email_open', 'acme', 'human', 2, 1);
INSERT INTO public.daily_totals VALUES ('agent', '2026-12-21', 'link_click', '', 'human', 2, 1);
INSERT INTO public.daily_totals VALUES ('agent', '2026-12-21', 'outbound_click', '', 'human', 1, 1);
INSERT INTO public.daily_totals VALUES ('agent', '2026-12-21', 'outbound_click', '', 'scanner', 1, 0);
INSERT INTO public.daily_totals VALUES ('campaign', '2025-11-16', 'outbound_click', '', '', 1, 1);
INSERT INTO public.daily_totals VALUES ('campaign', '2026-12-21', 'ad_click', '', '', 2, 1);
INSERT INTO public.daily_totals VALUES ('campaign', '2026-12-21', 'email_click', 'acme', 'winter', 2, 2);
INSERT INTO public.daily_totals VALUES ('campaign', '2026-12-21', 'email_click', 'default', '', 3, 0);
INSERT INTO public.daily_totals VALUES ('campaign', '2026-12-21', 'email_open', 'acme', 'winter', 2, 1);
INSERT INTO public.daily_totals VALUES ('campaign', '2026-12-21', 'link_click', '', '', 2, 1);
INSERT INTO public.daily_totals VALUES ('campaign', '2026-12-21', 'outbound_click', '', '', 2, 1);
INSERT INTO public.daily_totals VALUES ('country_detected', '2025-11-16', 'outbound_click', '', 'BR', 1, 1);
INSERT INTO public.daily_totals VALUES ('country_detected', '2026-12-21', 'ad_click', '', 'BR', 1, 1);
INSERT INTO public.daily_totals VALUES ('country_detected', '2026-12-21', 'ad_click', '', 'US', 1, 0);
INSERT INTO public.daily_totals VALUES ('country_detected', '2026-12-21', 'email_click', 'acme', 'BR', 2, 2);
INSERT INTO public.daily_totals VALUES ('country_detected', '2026-12-21', 'email_click', 'default', 'BR', 3, 0);
INSERT INTO public.daily_totals VALUES ('country_detected', '2026-12-21', 'email_open', 'acme', 'BR', 2, 1);
INSERT INTO public.daily_totals VALUES ('country_detected', '2026-12-21', 'link_click', '', 'BR', 2, 1);
INSERT INTO public.daily_totals VALUES ('country_detected', '2026-12-21', 'outbound_click', '', 'BR', 2, 1);
INSERT INTO public.daily_totals VALUES ('link_hash', '2025-11-16', 'outbound_click', '', 'old', 1, 1);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'ad_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 2, 1);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'email_click', 'acme', '78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', 1, 1);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'email_click', 'acme', '9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', 1, 1);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'email_click', 'default', '4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', 1, 0);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'email_click', 'default', '93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', 1, 0);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'email_click', 'default', '97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', 1, 0);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'email_open', 'acme', '', 2, 1);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'link_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 2, 1);
INSERT INTO public.daily_totals VALUES ('link_hash', '2026-12-21', 'outbound_click', '', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 2, 1);
INSERT INTO public.daily_totals VALUES ('reasonCodes', '2026-12-21', 'ad_click', '', 'OUT_OF_GEO', 1, 0);
INSERT INTO public.daily_totals VALUES ('reasonCodes', '2026-12-21', 'email_click', 'default', 'LINK_SWEEP', 3, 0);
INSERT INTO public.daily_totals VALUES ('reasonCodes', '2026-12-21', 'email_open', 'acme', 'DUPLICATE', 1, 0);
INSERT INTO public.daily_totals VALUES ('reasonCodes', '2026-12-21', 'link_click', '', 'REPLAY_ATTEMPT', 1, 0);
INSERT INTO public.deliveries VALUES ('ga4', 'email:967b0a4ae2be8c67e30fde0a55ef68197fabdcc0', '01a299ea-efdd-7e82-8892-6cb13eecb343', '2026-12-21 18:44:00.605+00', 'pending', '2026-12-21 18:44:05.383+00', true, 0, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:c2da4a8f5a102a4d1dda977b78daac6cd30d7688', '01a299ea-efd9-710b-8e3b-05cd60c970c6', '2026-12-21 18:44:00.601+00', 'pending', '2026-12-21 18:44:05.383+00', true, 0, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a299ea-efce-7717-8370-c45271e0e0ec', '01a299ea-efce-7717-8370-c45271e0e0ec', '2026-12-21 18:44:00.59+00', 'sent', '2026-12-21 18:44:02.673+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', '01a299ea-efd1-7682-8ff4-6502532f4956', '01a299ea-efd1-7682-8ff4-6502532f4956', '2026-12-21 18:44:00.593+00', 'sent', '2026-12-21 18:44:02.673+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'email:f8864e35c78e8f5cac5c779ba3033aa1186a1864', '01a299ea-efd6-70b3-8690-98c572471be2', '2026-12-21 18:44:00.598+00', 'sent', '2026-12-21 18:44:02.673+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('ga4', 'nonce:5d209a85203d6232291cb48f63553172727adc5f418bc262749d1245e93359cd', '01a299ea-efd4-7378-8c30-9bac1c62ca22', '2026-12-21 18:44:00.596+00', 'sent', '2026-12-21 18:44:02.673+00', false, 1, NULL, NULL);
INSERT INTO public.deliveries VALUES ('webhook', '01a299ea-efce-7717-8370-c45271e0e0ec', '01a299ea-efce-7717-8370-c45271e0e0ec', '2026-12-21 18:44:00.59+00', 'pending', '2026-12-21 18:44:13.384+00', false, 1, '17c1778058cccd5f', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a299ea-efd1-7682-8ff4-6502532f4956', '01a299ea-efd1-7682-8ff4-6502532f4956', '2026-12-21 18:44:00.593+00', 'pending', '2026-12-21 18:44:13.384+00', false, 1, '17c1778058cccd5f', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a299ea-efd6-70b3-8690-98c572471be2', '01a299ea-efd6-70b3-8690-98c572471be2', '2026-12-21 18:44:00.598+00', 'pending', '2026-12-21 18:44:13.384+00', false, 1, '17c1778058cccd5f', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', 'nonce:5d209a85203d6232291cb48f63553172727adc5f418bc262749d1245e93359cd', '01a299ea-efd4-7378-8c30-9bac1c62ca22', '2026-12-21 18:44:00.596+00', 'pending', '2026-12-21 18:44:13.384+00', false, 1, '17c1778058cccd5f', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a299ea-efd9-710b-8e3b-05cd60c970c6', '01a299ea-efd9-710b-8e3b-05cd60c970c6', '2026-12-21 18:44:00.601+00', 'pending', '2026-12-21 18:44:18.476+00', true, 1, 'f23ee295412e6d18', 'HTTP 503');
INSERT INTO public.deliveries VALUES ('webhook', '01a299ea-efdd-7e82-8892-6cb13eecb343', '01a299ea-efdd-7e82-8892-6cb13eecb343', '2026-12-21 18:44:00.605+00', 'pending', '2026-12-21 18:44:18.476+00', true, 1, 'f23ee295412e6d18', 'HTTP 503');
INSERT INTO public.erased_messages VALUES ('69a274449bffdfb9efbf2b97ed3d2d0eb93139789d941e563324941819e1e9b8');
INSERT INTO public.events VALUES ('01a299ea-efce-7717-8370-c45271e0e0ec', '2026-12-21 18:44:00.59+00', 'outbound_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, 'loja é', 'first', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a299ea-efd1-7682-8ff4-6502532f4956', '2026-12-21 18:44:00.593+00', 'ad_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 'ba4459bd-7a60-4792-85db-c5cbc1650514', NULL, NULL, NULL, NULL, 'first', 'c', 'xandr', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a299ea-efd4-7378-8c30-9bac1c62ca22', '2026-12-21 18:44:00.596+00', 'link_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'offer', '5d209a85203d6232291cb48f63553172727adc5f418bc262749d1245e93359cd', NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a299ea-efd6-70b3-8690-98c572471be2', '2026-12-21 18:44:00.598+00', 'email_open', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL);
INSERT INTO public.events VALUES ('01a299ea-efd9-710b-8e3b-05cd60c970c6', '2026-12-21 18:44:00.601+00', 'email_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL);
INSERT INTO public.events VALUES ('01a299ea-efdb-7659-8218-2169a6981a33', '2026-12-21 18:44:00.603+00', 'email_open', 'allow', '["DUPLICATE"]', 'human', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', NULL, NULL, '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL);
INSERT INTO public.events VALUES ('01a299ea-efdd-7e82-8892-6cb13eecb343', '2026-12-21 18:44:00.605+00', 'email_click', 'allow', '[]', 'human', true, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', '1747530663.1162907043', 'winter', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'first', 'acme', NULL);
INSERT INTO public.events VALUES ('01a299ea-efdf-71eb-8bba-84f4584cfb5c', '2026-12-21 18:44:00.607+00', 'link_click', 'block', '["REPLAY_ATTEMPT"]', 'human', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'offer', '5d209a85203d6232291cb48f63553172727adc5f418bc262749d1245e93359cd', NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a299ea-efe1-7219-8e3c-b06d9fa1644b', '2026-12-21 18:44:00.609+00', 'ad_click', 'warn', '["OUT_OF_GEO"]', 'human', false, 'US', 'f62ae9a3406f1892cc2739add5897c26b2b59d069f4f522f389df931ffb75a0c', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '47796826-238c-403e-8d76-fe0f1789d153', NULL, NULL, NULL, NULL, 'first', 'c', 'xandr', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES ('01a299ea-efe3-70db-8924-b594213a5c1c', '2026-12-21 18:44:00.611+00', 'outbound_click', 'allow', '[]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', '1747530663.1162907043', NULL, 'loja é', 'first', 'card', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'HEAD');
INSERT INTO public.events VALUES ('01a299ea-efe5-74eb-8b77-6177df92b226', '2026-12-21 18:44:00.613+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL);
INSERT INTO public.events VALUES ('01a299ea-efe7-7999-85b7-ae5e29bdabe1', '2026-12-21 18:44:00.615+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL);
INSERT INTO public.events VALUES ('01a299ea-efe9-7a1a-8fc4-fb46ab351b62', '2026-12-21 18:44:00.617+00', 'email_click', 'allow', '["LINK_SWEEP"]', 'scanner', false, 'BR', 'e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906', '8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4', 'shop.example', '97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', '1747530663.1162907043', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'swept', 'default', NULL);
INSERT INTO public.link_labels VALUES ('4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98', 'shop.example/p/1');
INSERT INTO public.link_labels VALUES ('old', 'a.example');
INSERT INTO public.link_signing VALUES (1, 5, '{"ttl_minutes":30,"allow_legacy":null,"base_key_id":"7afc4c4e05a58ceb","salt":"51f33eb0c245dffdbbf5ad4290da2d35072f1ff4f4d08dc2a1b3157ff9ea9a78","retired":[{"salt":"","valid_until":"2026-12-22T18:44:00.535Z"}]}');
INSERT INTO public.outbound_messages VALUES ('acme', 'unopened', 'winter', NULL, NULL, NULL, NULL);
INSERT INTO public.outbound_messages VALUES ('acme', 'first', 'winter', '2026-12-21 18:44:00.598+00', '2026-12-21 18:44:00.601+00', '2026-12-21 18:44:00.598+00', '2026-12-21 18:44:00.601+00');
INSERT INTO public.outbound_messages VALUES ('default', 'swept', NULL, NULL, '2026-12-21 18:44:00.613+00', NULL, NULL);
INSERT INTO public.purges VALUES ('2025-12-21');
INSERT INTO public.sent_totals VALUES ('ga4', 4);
INSERT INTO public.set_aside VALUES ('1797878640618-1', 'JSON is malformed: invalid character (byte 0)', '\x763d310a6576656e743d6a756e6b0a726561736f6e733d0a706174683d');
INSERT INTO public.tracking_codes VALUES ('offer', 'https://shop.example/p/1?ref=private', 1);
INSERT INTO public.tracking_codes VALUES ('deleted', NULL, 3);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.daily_totals
    ADD CONSTRAINT daily_totals_pkey PRIMARY KEY (dimension, day, kind, tenant_id, value);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (target, once_key);
ALTER TABLE ONLY public.erased_messages
    ADD CONSTRAINT erased_messages_pkey PRIMARY KEY (message_hash);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (event_id);
ALTER TABLE ONLY public.link_labels
    ADD CONSTRAINT link_labels_pkey PRIMARY KEY (link_hash);
ALTER TABLE ONLY public.link_signing
    ADD CONSTRAINT link_signing_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.outbound_messages
    ADD CONSTRAINT outbound_messages_pkey PRIMARY KEY (tenant_id, message_id);
ALTER TABLE ONLY public.purges
    ADD CONSTRAINT purges_pkey PRIMARY KEY (before_day);
ALTER TABLE ONLY public.sent_totals
    ADD CONSTRAINT sent_totals_pkey PRIMARY KEY (target);
ALTER TABLE ONLY public.set_aside
    ADD CONSTRAINT set_aside_pkey PRIMARY KEY (entry_id);
ALTER TABLE ONLY public.tracking_codes
    ADD CONSTRAINT tracking_codes_pkey PRIMARY KEY (tracking_code);
CREATE INDEX deliveries_unsent ON public.deliveries USING btree (target, state, due_at) WHERE (state <> 'sent'::text);
CREATE INDEX events_by_message ON public.events USING btree (message_id, tenant_id, "timestamp") WHERE (message_id IS NOT NULL);
CREATE INDEX events_by_nonce ON public.events USING btree (nonce_hash) WHERE (nonce_hash IS NOT NULL);
CREATE INDEX events_by_time ON public.events USING btree ("timestamp", event_id);
CREATE INDEX tracking_codes_by_revision ON public.tracking_codes USING btree (revision);
