BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE daily_totals (
	dimension TEXT NOT NULL, 
	day TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	tenant_id TEXT NOT NULL, 
	value TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	counted BIGINT NOT NULL, 
	PRIMARY KEY (dimension, day, kind, tenant_id, value)
);
INSERT INTO "daily_totals" VALUES('ad_id','2025-11-16','outbound_click','','',1,1);
INSERT INTO "daily_totals" VALUES('ad_id','2026-12-21','ad_click','','first',2,1);
INSERT INTO "daily_totals" VALUES('ad_id','2026-12-21','email_click','acme','',2,2);
INSERT INTO "daily_totals" VALUES('ad_id','2026-12-21','email_click','default','',3,0);
INSERT INTO "daily_totals" VALUES('ad_id','2026-12-21','email_open','acme','',2,1);
INSERT INTO "daily_totals" VALUES('ad_id','2026-12-21','link_click','','',2,1);
INSERT INTO "daily_totals" VALUES('ad_id','2026-12-21','outbound_click','','',2,1);
INSERT INTO "daily_totals" VALUES('agent','2025-11-16','outbound_click','','human',1,1);
INSERT INTO "daily_totals" VALUES('agent','2026-12-21','ad_click','','human',2,1);
INSERT INTO "daily_totals" VALUES('agent','2026-12-21','email_click','acme','human',2,2);
INSERT INTO "daily_totals" VALUES('agent','2026-12-21','email_click','default','scanner',3,0);
INSERT INTO "daily_totals" VALUES('agent','2026-12-21','email_open','acme','human',2,1);
INSERT INTO "daily_totals" VALUES('agent','2026-12-21','link_click','','human',2,1);
INSERT INTO "daily_totals" VALUES('agent','2026-12-21','outbound_click','','human',1,1);
INSERT INTO "daily_totals" VALUES('agent','2026-12-21','outbound_click','','scanner',1,0);
INSERT INTO "daily_totals" VALUES('campaign','2025-11-16','outbound_click','','',1,1);
INSERT INTO "daily_totals" VALUES('campaign','2026-12-21','ad_click','','',2,1);
INSERT INTO "daily_totals" VALUES('campaign','2026-12-21','email_click','acme','winter',2,2);
INSERT INTO "daily_totals" VALUES('campaign','2026-12-21','email_click','default','',3,0);
INSERT INTO "daily_totals" VALUES('campaign','2026-12-21','email_open','acme','winter',2,1);
INSERT INTO "daily_totals" VALUES('campaign','2026-12-21','link_click','','',2,1);
INSERT INTO "daily_totals" VALUES('campaign','2026-12-21','outbound_click','','',2,1);
INSERT INTO "daily_totals" VALUES('country_detected','2025-11-16','outbound_click','','BR',1,1);
INSERT INTO "daily_totals" VALUES('country_detected','2026-12-21','ad_click','','BR',1,1);
INSERT INTO "daily_totals" VALUES('country_detected','2026-12-21','ad_click','','US',1,0);
INSERT INTO "daily_totals" VALUES('country_detected','2026-12-21','email_click','acme','BR',2,2);
INSERT INTO "daily_totals" VALUES('country_detected','2026-12-21','email_click','default','BR',3,0);
INSERT INTO "daily_totals" VALUES('country_detected','2026-12-21','email_open','acme','BR',2,1);
INSERT INTO "daily_totals" VALUES('country_detected','2026-12-21','link_click','','BR',2,1);
INSERT INTO "daily_totals" VALUES('country_detected','2026-12-21','outbound_click','','BR',2,1);
INSERT INTO "daily_totals" VALUES('link_hash','2025-11-16','outbound_click','','old',1,1);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','ad_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',2,1);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','email_click','acme','78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10',1,1);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','email_click','acme','9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98',1,1);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','email_click','default','4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704',1,0);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','email_click','default','93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235',1,0);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','email_click','default','97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937',1,0);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','email_open','acme','',2,1);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','link_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',2,1);
INSERT INTO "daily_totals" VALUES('link_hash','2026-12-21','outbound_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',2,1);
INSERT INTO "daily_totals" VALUES('reasonCodes','2026-12-21','ad_click','','OUT_OF_GEO',1,0);
INSERT INTO "daily_totals" VALUES('reasonCodes','2026-12-21','email_click','default','LINK_SWEEP',3,0);
INSERT INTO "daily_totals" VALUES('reasonCodes','2026-12-21','email_open','acme','DUPLICATE',1,0);
INSERT INTO "daily_totals" VALUES('reasonCodes','2026-12-21','link_click','','REPLAY_ATTEMPT',1,0);
CREATE TABLE deliveries (
	target TEXT NOT NULL, 
	once_key TEXT NOT NULL, 
	event_id TEXT NOT NULL, 
	event_time TEXT NOT NULL, 
	state TEXT NOT NULL, 
	due_at TEXT NOT NULL, 
	awaits_sweep BOOLEAN NOT NULL, 
	attempts INTEGER NOT NULL, 
	lease TEXT, 
	last_error TEXT, 
	PRIMARY KEY (target, once_key)
);
INSERT INTO "deliveries" VALUES('ga4','01a299ea-bd36-77fd-8958-cdab00205409','01a299ea-bd36-77fd-8958-cdab00205409','2026-12-21T18:43:47.638Z','sent','2026-12-21T18:43:49.804Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a299ea-bd39-757b-8d60-9ab33ecd2669','01a299ea-bd39-757b-8d60-9ab33ecd2669','2026-12-21T18:43:47.641Z','sent','2026-12-21T18:43:49.804Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:967b0a4ae2be8c67e30fde0a55ef68197fabdcc0','01a299ea-bd47-7bd7-8d9e-3fe7091e6a0f','2026-12-21T18:43:47.655Z','pending','2026-12-21T18:43:52.558Z',1,0,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:c2da4a8f5a102a4d1dda977b78daac6cd30d7688','01a299ea-bd42-703f-87ea-4c88a5809058','2026-12-21T18:43:47.650Z','pending','2026-12-21T18:43:52.558Z',1,0,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:f8864e35c78e8f5cac5c779ba3033aa1186a1864','01a299ea-bd3f-722e-8a73-a480e8ada86e','2026-12-21T18:43:47.647Z','sent','2026-12-21T18:43:49.804Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','nonce:4a68cd711450b748eac8648bc7a95e794c50298858e96d55951a7e4a7ded479a','01a299ea-bd3d-7a1b-8054-b3fcba3bb53b','2026-12-21T18:43:47.645Z','sent','2026-12-21T18:43:49.804Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a299ea-bd36-77fd-8958-cdab00205409','01a299ea-bd36-77fd-8958-cdab00205409','2026-12-21T18:43:47.638Z','pending','2026-12-21T18:44:00.419Z',0,1,'847d8e6fd4fda8c7','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a299ea-bd39-757b-8d60-9ab33ecd2669','01a299ea-bd39-757b-8d60-9ab33ecd2669','2026-12-21T18:43:47.641Z','pending','2026-12-21T18:44:00.419Z',0,1,'847d8e6fd4fda8c7','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a299ea-bd3f-722e-8a73-a480e8ada86e','01a299ea-bd3f-722e-8a73-a480e8ada86e','2026-12-21T18:43:47.647Z','pending','2026-12-21T18:44:00.419Z',0,1,'847d8e6fd4fda8c7','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a299ea-bd42-703f-87ea-4c88a5809058','01a299ea-bd42-703f-87ea-4c88a5809058','2026-12-21T18:43:47.650Z','pending','2026-12-21T18:44:04.815Z',1,1,'15dd8e65be0db6fa','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a299ea-bd47-7bd7-8d9e-3fe7091e6a0f','01a299ea-bd47-7bd7-8d9e-3fe7091e6a0f','2026-12-21T18:43:47.655Z','pending','2026-12-21T18:44:04.815Z',1,1,'15dd8e65be0db6fa','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','nonce:4a68cd711450b748eac8648bc7a95e794c50298858e96d55951a7e4a7ded479a','01a299ea-bd3d-7a1b-8054-b3fcba3bb53b','2026-12-21T18:43:47.645Z','pending','2026-12-21T18:44:00.419Z',0,1,'847d8e6fd4fda8c7','HTTP 503');
CREATE TABLE erased_messages (
	message_hash TEXT NOT NULL, 
	PRIMARY KEY (message_hash)
);
INSERT INTO "erased_messages" VALUES('69a274449bffdfb9efbf2b97ed3d2d0eb93139789d941e563324941819e1e9b8');
CREATE TABLE events (
	event_id TEXT NOT NULL, 
	timestamp TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	decision TEXT NOT NULL, 
	reason_codes JSON NOT NULL, 
	agent TEXT NOT NULL, 
	counted BOOLEAN NOT NULL, 
	country_detected TEXT, 
	ip_hash TEXT NOT NULL, 
	ua_hash TEXT NOT NULL, 
	destination_host TEXT, 
	link_hash TEXT, 
	client_id TEXT, 
	campaign TEXT, 
	rid TEXT, 
	pid TEXT, 
	pl TEXT, 
	ad_id TEXT, 
	creative_id TEXT, 
	dsp TEXT, 
	tracking_code TEXT, 
	nonce_hash TEXT, 
	message_id TEXT, 
	tenant_id TEXT, 
	method TEXT, 
	PRIMARY KEY (event_id)
);
INSERT INTO "events" VALUES('01a299ea-bd36-77fd-8958-cdab00205409','2026-12-21T18:43:47.638Z','outbound_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,'loja é','first','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a299ea-bd39-757b-8d60-9ab33ecd2669','2026-12-21T18:43:47.641Z','ad_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','84236529-fd0d-4bc2-8145-d9b686026589',NULL,NULL,NULL,NULL,'first','c','xandr',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a299ea-bd3d-7a1b-8054-b3fcba3bb53b','2026-12-21T18:43:47.645Z','link_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'offer','4a68cd711450b748eac8648bc7a95e794c50298858e96d55951a7e4a7ded479a',NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a299ea-bd3f-722e-8a73-a480e8ada86e','2026-12-21T18:43:47.647Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL);
INSERT INTO "events" VALUES('01a299ea-bd42-703f-87ea-4c88a5809058','2026-12-21T18:43:47.650Z','email_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98','1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL);
INSERT INTO "events" VALUES('01a299ea-bd44-7be1-8594-0bd7c1874e97','2026-12-21T18:43:47.652Z','email_open','allow','["DUPLICATE"]','human',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL);
INSERT INTO "events" VALUES('01a299ea-bd47-7bd7-8d9e-3fe7091e6a0f','2026-12-21T18:43:47.655Z','email_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10','1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL);
INSERT INTO "events" VALUES('01a299ea-bd49-71d3-8f80-672542ed35d8','2026-12-21T18:43:47.657Z','link_click','block','["REPLAY_ATTEMPT"]','human',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'offer','4a68cd711450b748eac8648bc7a95e794c50298858e96d55951a7e4a7ded479a',NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a299ea-bd4b-7564-8496-02fc84803a31','2026-12-21T18:43:47.659Z','ad_click','warn','["OUT_OF_GEO"]','human',0,'US','f62ae9a3406f1892cc2739add5897c26b2b59d069f4f522f389df931ffb75a0c','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','6ded9562-04a6-41ab-8b4c-37b173f3c30b',NULL,NULL,NULL,NULL,'first','c','xandr',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a299ea-bd4e-7508-8f40-4a974f22f490','2026-12-21T18:43:47.662Z','outbound_click','allow','[]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,'loja é','first','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'HEAD');
INSERT INTO "events" VALUES('01a299ea-bd51-758b-84b2-684c77421be1','2026-12-21T18:43:47.665Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL);
INSERT INTO "events" VALUES('01a299ea-bd53-7b8e-87fe-37ea2d644c0c','2026-12-21T18:43:47.667Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL);
INSERT INTO "events" VALUES('01a299ea-bd56-7624-86c2-8c19cd25d2c9','2026-12-21T18:43:47.670Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL);
CREATE TABLE link_labels (
	link_hash TEXT NOT NULL, 
	label TEXT NOT NULL, 
	PRIMARY KEY (link_hash)
);
INSERT INTO "link_labels" VALUES('4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704','shop.example/p/1');
INSERT INTO "link_labels" VALUES('4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','shop.example/p/1');
INSERT INTO "link_labels" VALUES('78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10','shop.example/p/1');
INSERT INTO "link_labels" VALUES('93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235','shop.example/p/1');
INSERT INTO "link_labels" VALUES('97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937','shop.example/p/1');
INSERT INTO "link_labels" VALUES('9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98','shop.example/p/1');
INSERT INTO "link_labels" VALUES('old','a.example');
CREATE TABLE link_signing (
	id INTEGER NOT NULL, 
	revision BIGINT NOT NULL, 
	state TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "link_signing" VALUES(1,5,'{"ttl_minutes":30,"allow_legacy":null,"base_key_id":"7afc4c4e05a58ceb","salt":"251711098530cb757a830113b7e89c1d1f455cd553ad0b48a4e7e721b249c43f","retired":[{"salt":"","valid_until":"2026-12-22T18:43:47.599Z"}]}');
CREATE TABLE outbound_messages (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	campaign TEXT, 
	opened_at TEXT, 
	clicked_at TEXT, 
	human_opened_at TEXT, 
	human_clicked_at TEXT, 
	PRIMARY KEY (tenant_id, message_id)
);
INSERT INTO "outbound_messages" VALUES('acme','first','winter','2026-12-21T18:43:47.647Z','2026-12-21T18:43:47.650Z','2026-12-21T18:43:47.647Z','2026-12-21T18:43:47.650Z');
INSERT INTO "outbound_messages" VALUES('acme','unopened','winter',NULL,NULL,NULL,NULL);
INSERT INTO "outbound_messages" VALUES('default','swept',NULL,NULL,'2026-12-21T18:43:47.665Z',NULL,NULL);
CREATE TABLE purges (
	before_day TEXT NOT NULL, 
	PRIMARY KEY (before_day)
);
INSERT INTO "purges" VALUES('2025-12-21');
CREATE TABLE sent_totals (
	target TEXT NOT NULL, 
	sent BIGINT NOT NULL, 
	PRIMARY KEY (target)
);
INSERT INTO "sent_totals" VALUES('ga4',4);
CREATE TABLE set_aside (
	entry_id TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	payload BLOB NOT NULL, 
	PRIMARY KEY (entry_id)
);
INSERT INTO "set_aside" VALUES('1797878627672-1','JSON is malformed: invalid character (byte 0)',X'763D310A6576656E743D6A756E6B0A726561736F6E733D0A706174683D');
CREATE TABLE tracking_codes (
	tracking_code TEXT NOT NULL, 
	destination TEXT, 
	revision BIGINT NOT NULL, 
	PRIMARY KEY (tracking_code)
);
INSERT INTO "tracking_codes" VALUES('offer','https://shop.example/p/1?ref=private',1);
INSERT INTO "tracking_codes" VALUES('deleted',NULL,3);
CREATE INDEX events_by_time ON events (timestamp, event_id);
CREATE INDEX events_by_message ON events (message_id, tenant_id, timestamp) WHERE message_id IS NOT NULL;
CREATE INDEX events_by_nonce ON events (nonce_hash) WHERE nonce_hash IS NOT NULL;
CREATE INDEX deliveries_unsent ON deliveries (target, state, due_at) WHERE state <> 'sent';
CREATE INDEX tracking_codes_by_revision ON tracking_codes (revision);
COMMIT;
