BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0006');
CREATE TABLE api_keys (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	scope TEXT NOT NULL, 
	tenant_id TEXT, 
	created_at TEXT NOT NULL, 
	key_hash TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "api_keys" VALUES('ebb12413f68c','read','read',NULL,'2026-12-24T04:41:11.384Z','97f33f8e8e92d888be16749cd439cd17d2dd99d0d941ad5b6f2560c3d7ac7446');
INSERT INTO "api_keys" VALUES('d30d24f51775','read acme','read','acme','2026-12-24T04:41:11.392Z','313541e285242f6732de8093342beec64efd014f63a31b7bd2d79027270483c6');
INSERT INTO "api_keys" VALUES('963e7af988cc','send acme','send','acme','2026-12-24T04:41:11.400Z','be3d36b02ef1b0f8b2bcd35fa9aa5ce07d2dabedc298f7d2a5fed9566de75b6e');
INSERT INTO "api_keys" VALUES('67ca3afb0f5e','admin','admin',NULL,'2026-12-24T04:41:11.405Z','c4d0f5eeeed97de54813f8c88eaa663f6c0664801437d959d111bdd005e21fb8');
CREATE TABLE campaign_totals (
	seconds INTEGER NOT NULL, 
	starts TEXT NOT NULL, 
	tenant_id TEXT NOT NULL, 
	campaign TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	prefetched BIGINT NOT NULL, 
	opened BIGINT NOT NULL, 
	clicked BIGINT NOT NULL, 
	PRIMARY KEY (seconds, starts, tenant_id, campaign)
);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-24T04:30:00.000Z','acme','winter',2,0,1,1);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-24T00:00:00.000Z','acme','winter',2,0,1,1);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-24T03:30:00.000Z','acme','spring',1,0,1,1);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-24T03:30:00.000Z','globex','spring',1,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-24T04:30:00.000Z','default','',1,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-24T00:00:00.000Z','acme','spring',1,0,1,1);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-24T00:00:00.000Z','default','',1,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-24T00:00:00.000Z','globex','spring',1,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-24T04:30:00.000Z','acme','Promoção',1,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-24T00:00:00.000Z','acme','Promoção',1,0,0,0);
CREATE TABLE conversions (
	conversion_id TEXT NOT NULL, 
	source TEXT NOT NULL, 
	type TEXT NOT NULL, 
	status TEXT NOT NULL, 
	postbacks TEXT NOT NULL, 
	occurred_at TEXT NOT NULL, 
	changed_at TEXT NOT NULL, 
	clicks_since TEXT NOT NULL, 
	payout_millionths BIGINT, 
	amount_millionths BIGINT, 
	click_id TEXT, 
	event_id TEXT, 
	message_id TEXT, 
	tenant_id TEXT, 
	txid TEXT, 
	currency TEXT, 
	kind TEXT, 
	decision TEXT, 
	agent TEXT, 
	country_detected TEXT, 
	destination_host TEXT, 
	link_hash TEXT, 
	client_id TEXT, 
	session_id TEXT, 
	campaign TEXT, 
	rid TEXT, 
	pid TEXT, 
	pl TEXT, 
	ad_id TEXT, 
	creative_id TEXT, 
	dsp TEXT, 
	tracking_code TEXT, 
	device TEXT, 
	browser TEXT, 
	os TEXT, 
	referrer_host TEXT, 
	network TEXT, 
	timestamp TEXT, 
	reason_codes JSON, 
	counted BOOLEAN, 
	PRIMARY KEY (conversion_id)
);
INSERT INTO "conversions" VALUES('9ae511f46ddfb62ceb046f26566f4a92','shop','sale','rejected','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.288Z","sequence":1798087270094819,"source":"shop","type":"sale","status":"rejected","occurred_at":"2026-12-24T04:41:17.288Z","clicks_since":"2026-09-25T04:41:17.288Z","txid":"refunded"},{"record":"conversion","timestamp":"2026-12-24T04:41:11.902Z","sequence":1798087270094818,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:11.902Z","clicks_since":"2026-09-25T04:41:11.902Z","txid":"refunded","click_id":"01a2a65a65d873ff8c2bae7339155aa6","currency":"USD","payout":"7.00","amount":"70.00"}]','2026-12-24T04:41:11.902Z','2026-12-24T04:41:17.288Z','2026-09-25T04:41:11.902Z',7000000,70000000,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,'refunded','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
INSERT INTO "conversions" VALUES('ee21fada1ed5ecec4929b77208f7cb87','shop','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.600Z","sequence":1798087270094820,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:17.600Z","clicks_since":"2026-09-25T04:41:17.600Z","txid":"approved","click_id":"01a2a65a65d873ff8c2bae7339155aa6","currency":"USD","payout":"8.00","amount":"99.90"}]','2026-12-24T04:41:17.600Z','2026-12-24T04:41:17.600Z','2026-09-25T04:41:17.600Z',8000000,99900000,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,'approved','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
INSERT INTO "conversions" VALUES('1faa52ce18f4d3100ddad9478432b183','shop','sale','pending','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.609Z","sequence":1798087270094821,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-24T04:41:17.609Z","clicks_since":"2026-09-25T04:41:17.609Z","txid":"pending","click_id":"01a2a65a65d873ff8c2bae7339155aa6","currency":"USD","payout":"1.234567","amount":"20.00"}]','2026-12-24T04:41:17.609Z','2026-12-24T04:41:17.609Z','2026-09-25T04:41:17.609Z',1234567,20000000,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,'pending','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
INSERT INTO "conversions" VALUES('95f084476391bc69020a386aee756e6f','shop','sale','rejected','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.615Z","sequence":1798087270094822,"source":"shop","type":"sale","status":"rejected","occurred_at":"2026-12-24T04:41:17.615Z","clicks_since":"2026-09-25T04:41:17.615Z","txid":"rejected","click_id":"01a2a65a65d873ff8c2bae7339155aa6","currency":"USD","payout":"100.00"}]','2026-12-24T04:41:17.615Z','2026-12-24T04:41:17.615Z','2026-09-25T04:41:17.615Z',100000000,NULL,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,'rejected','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
INSERT INTO "conversions" VALUES('48edfac3805fd7c4fd9d6f8f6c737545','shop','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.626Z","sequence":1798087270094823,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:17.626Z","clicks_since":"2026-09-25T04:41:17.626Z","txid":"negative","click_id":"01a2a65a65d873ff8c2bae7339155aa6","currency":"USD","payout":"-2.50","amount":"-25.00"}]','2026-12-24T04:41:17.626Z','2026-12-24T04:41:17.626Z','2026-09-25T04:41:17.626Z',-2500000,-25000000,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,'negative','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
INSERT INTO "conversions" VALUES('c7b1683225b09f4438226e659f146b77','shop','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.647Z","sequence":1798087270094826,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:17.647Z","clicks_since":"2026-09-25T04:41:17.647Z","txid":"repeated","currency":"USD","payout":"4.00"},{"record":"conversion","timestamp":"2026-12-24T04:41:17.632Z","sequence":1798087270094824,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-24T04:41:17.632Z","clicks_since":"2026-09-25T04:41:17.632Z","txid":"repeated","click_id":"01a2a65a65d873ff8c2bae7339155aa6","currency":"USD","payout":"3.00","amount":"30.00"}]','2026-12-24T04:41:17.632Z','2026-12-24T04:41:17.632Z','2026-09-25T04:41:17.632Z',4000000,30000000,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,'repeated','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
INSERT INTO "conversions" VALUES('d791d0ed4fc892ecbd511f7f380486ef','awin','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.664Z","sequence":1798087270094828,"source":"awin","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:17.664Z","clicks_since":"2026-09-25T04:41:17.664Z","txid":"from an email","click_id":"01a2a65a65da7180864a3b5ddac0fb93","currency":"EUR","payout":"6.00"}]','2026-12-24T04:41:17.664Z','2026-12-24T04:41:17.664Z','2026-09-25T04:41:17.664Z',6000000,NULL,'01a2a65a65da7180864a3b5ddac0fb93','01a2a65a-65da-7180-864a-3b5ddac0fb93','bought','acme','from an email','EUR','email_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,'spring',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.898Z','[]',1);
INSERT INTO "conversions" VALUES('5f8802657efe70d2de33eeaaa04f68ac','shop','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.668Z","sequence":1798087270094829,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:17.668Z","clicks_since":"2026-09-25T04:41:17.668Z","txid":"unmatched","currency":"USD","payout":"2.50"}]','2026-12-24T04:41:17.668Z','2026-12-24T04:41:17.668Z','2026-09-25T04:41:17.668Z',2500000,NULL,NULL,NULL,NULL,NULL,'unmatched','USD',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-24T04:41:17.668Z',NULL,NULL);
INSERT INTO "conversions" VALUES('f265220a1dc61c2d3e9142353e0601d8','shop','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.678Z","sequence":1798087270094830,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:17.678Z","clicks_since":"2026-09-25T04:41:17.678Z","txid":"of an unknown click","click_id":"00000000000000000000000000000000","currency":"JPY","payout":"500.00"}]','2026-12-24T04:41:17.678Z','2026-12-24T04:41:17.678Z','2026-09-25T04:41:17.678Z',500000000,NULL,'00000000000000000000000000000000',NULL,NULL,NULL,'of an unknown click','JPY',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-24T04:41:17.678Z',NULL,NULL);
INSERT INTO "conversions" VALUES('81fc3ffa3c3c472fcfbfe7ff202d8ac7','shop','lead','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:17.686Z","sequence":1798087270094831,"source":"shop","type":"lead","status":"approved","occurred_at":"2026-12-24T04:41:17.686Z","clicks_since":"2026-09-25T04:41:17.686Z","click_id":"01a2a65a65d873ff8c2bae7339155aa6"}]','2026-12-24T04:41:17.686Z','2026-12-24T04:41:17.686Z','2026-09-25T04:41:17.686Z',NULL,NULL,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,NULL,NULL,'outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
INSERT INTO "conversions" VALUES('d2f977ea4e62968f805d14d16ac981b2','awin','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:19.877Z","sequence":1798087279867926,"source":"awin","type":"sale","status":"approved","occurred_at":"2025-11-20T04:41:17.891Z","clicks_since":"2025-08-22T04:41:17.891Z","txid":"of a purged click","click_id":"019a9a6aa5c0759d871e759f9808c9d5","currency":"BRL","payout":"9.00"}]','2025-11-20T04:41:17.891Z','2025-11-20T04:41:17.891Z','2025-08-22T04:41:17.891Z',9000000,NULL,'019a9a6aa5c0759d871e759f9808c9d5','019a9a6a-a5c0-759d-871e-759f9808c9d5','m1','default','of a purged click','BRL','email_click','allow','human','BR','a.example','old',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2025-11-19T04:41:11.872Z','[]',1);
INSERT INTO "conversions" VALUES('295948b9af7b0151274e75d2578b0025','shop','sale','approved','[{"record":"conversion","timestamp":"2026-12-24T04:41:20.486Z","sequence":1798087270094832,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-24T04:41:20.486Z","clicks_since":"2026-09-25T04:41:20.486Z","txid":"unsent","click_id":"01a2a65a65d873ff8c2bae7339155aa6","currency":"USD","payout":"1.00","amount":"10.00"}]','2026-12-24T04:41:20.486Z','2026-12-24T04:41:20.486Z','2026-09-25T04:41:20.486Z',1000000,10000000,'01a2a65a65d873ff8c2bae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6',NULL,NULL,'unsent','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-24T04:41:11.896Z','[]',1);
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
INSERT INTO "deliveries" VALUES('webhook','conversion:9ae511f46ddfb62ceb046f26566f4a92:50affcb872c7d233','9ae511f46ddfb62ceb046f26566f4a92','2026-12-24T04:41:16.628Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('ga4','conversion:9ae511f46ddfb62ceb046f26566f4a92:purchase','9ae511f46ddfb62ceb046f26566f4a92','2026-12-24T04:41:11.902Z','sent','2026-12-24T04:41:17.502Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:9ae511f46ddfb62ceb046f26566f4a92:2848b1cddaa12eec','9ae511f46ddfb62ceb046f26566f4a92','2026-12-24T04:41:16.779Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('ga4','01a2a65a-6593-72f9-8905-c0d930aca804','01a2a65a-6593-72f9-8905-c0d930aca804','2026-12-24T04:41:11.827Z','sent','2026-12-24T04:41:17.502Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2a65a-6599-7016-8b3c-59893095d1aa','01a2a65a-6599-7016-8b3c-59893095d1aa','2026-12-24T04:41:11.833Z','sent','2026-12-24T04:41:17.502Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2a65a-65d8-73ff-8c2b-ae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6','2026-12-24T04:41:11.896Z','sent','2026-12-24T04:41:17.502Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:46c1242b297d53ef603206eda37b6cd89aa97a8a','01a2a65a-65da-7180-864a-3b5ddac0fb93','2026-12-24T04:41:11.898Z','sent','2026-12-24T04:41:20.017Z',1,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:967b0a4ae2be8c67e30fde0a55ef68197fabdcc0','01a2a65a-65a9-7818-823f-94b902c3e3d9','2026-12-24T04:41:11.849Z','sent','2026-12-24T04:41:20.017Z',1,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:c2da4a8f5a102a4d1dda977b78daac6cd30d7688','01a2a65a-65a5-71c7-88d1-d2e578eea571','2026-12-24T04:41:11.845Z','sent','2026-12-24T04:41:20.017Z',1,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:f8864e35c78e8f5cac5c779ba3033aa1186a1864','01a2a65a-65a0-7883-8c3e-c6874ddb1778','2026-12-24T04:41:11.840Z','sent','2026-12-24T04:41:17.502Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','nonce:4fcee92c798b85b6c69312b1d3da5e2c6732198615cc032fa92a1625153ab4be','01a2a65a-659d-7ef2-875a-cdf8cc3c0f78','2026-12-24T04:41:11.837Z','sent','2026-12-24T04:41:17.502Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2a65a-6593-72f9-8905-c0d930aca804','01a2a65a-6593-72f9-8905-c0d930aca804','2026-12-24T04:41:11.827Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a2a65a-6599-7016-8b3c-59893095d1aa','01a2a65a-6599-7016-8b3c-59893095d1aa','2026-12-24T04:41:11.833Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a2a65a-65a0-7883-8c3e-c6874ddb1778','01a2a65a-65a0-7883-8c3e-c6874ddb1778','2026-12-24T04:41:11.840Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a2a65a-65a5-71c7-88d1-d2e578eea571','01a2a65a-65a5-71c7-88d1-d2e578eea571','2026-12-24T04:41:11.845Z','pending','2026-12-24T04:41:44.305Z',1,3,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a2a65a-65a9-7818-823f-94b902c3e3d9','01a2a65a-65a9-7818-823f-94b902c3e3d9','2026-12-24T04:41:11.849Z','pending','2026-12-24T04:41:44.305Z',1,3,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a2a65a-65d8-73ff-8c2b-ae7339155aa6','01a2a65a-65d8-73ff-8c2b-ae7339155aa6','2026-12-24T04:41:11.896Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','01a2a65a-65da-7180-864a-3b5ddac0fb93','01a2a65a-65da-7180-864a-3b5ddac0fb93','2026-12-24T04:41:11.898Z','pending','2026-12-24T04:41:44.305Z',1,3,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','nonce:4fcee92c798b85b6c69312b1d3da5e2c6732198615cc032fa92a1625153ab4be','01a2a65a-659d-7ef2-875a-cdf8cc3c0f78','2026-12-24T04:41:11.837Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('ga4','conversion:9ae511f46ddfb62ceb046f26566f4a92:refund','9ae511f46ddfb62ceb046f26566f4a92','2026-12-24T04:41:17.288Z','sent','2026-12-24T04:41:17.559Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:9ae511f46ddfb62ceb046f26566f4a92:da3511931363cf9b','9ae511f46ddfb62ceb046f26566f4a92','2026-12-24T04:41:17.316Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('ga4','conversion:ee21fada1ed5ecec4929b77208f7cb87:purchase','ee21fada1ed5ecec4929b77208f7cb87','2026-12-24T04:41:17.600Z','sent','2026-12-24T04:41:17.888Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:ee21fada1ed5ecec4929b77208f7cb87:25103edd8db82c82','ee21fada1ed5ecec4929b77208f7cb87','2026-12-24T04:41:17.618Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('ga4','conversion:48edfac3805fd7c4fd9d6f8f6c737545:refund','48edfac3805fd7c4fd9d6f8f6c737545','2026-12-24T04:41:17.626Z','sent','2026-12-24T04:41:17.888Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:c7b1683225b09f4438226e659f146b77:purchase','c7b1683225b09f4438226e659f146b77','2026-12-24T04:41:17.632Z','sent','2026-12-24T04:41:17.888Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:d791d0ed4fc892ecbd511f7f380486ef:purchase','d791d0ed4fc892ecbd511f7f380486ef','2026-12-24T04:41:17.664Z','sent','2026-12-24T04:41:17.888Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:1faa52ce18f4d3100ddad9478432b183:64d98644bfcfa648','1faa52ce18f4d3100ddad9478432b183','2026-12-24T04:41:17.718Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:48edfac3805fd7c4fd9d6f8f6c737545:b4b16f7752ad7541','48edfac3805fd7c4fd9d6f8f6c737545','2026-12-24T04:41:17.718Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:5f8802657efe70d2de33eeaaa04f68ac:c2844fc4f2dd5b2e','5f8802657efe70d2de33eeaaa04f68ac','2026-12-24T04:41:17.718Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:95f084476391bc69020a386aee756e6f:66167cf86b90c2a9','95f084476391bc69020a386aee756e6f','2026-12-24T04:41:17.718Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:c7b1683225b09f4438226e659f146b77:a059b271a5dad445','c7b1683225b09f4438226e659f146b77','2026-12-24T04:41:17.718Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:d791d0ed4fc892ecbd511f7f380486ef:0a49109eb63bfd7f','d791d0ed4fc892ecbd511f7f380486ef','2026-12-24T04:41:17.718Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:f265220a1dc61c2d3e9142353e0601d8:41e26d90b18f0853','f265220a1dc61c2d3e9142353e0601d8','2026-12-24T04:41:17.718Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('ga4','conversion:81fc3ffa3c3c472fcfbfe7ff202d8ac7:generate_lead','81fc3ffa3c3c472fcfbfe7ff202d8ac7','2026-12-24T04:41:17.686Z','sent','2026-12-24T04:41:17.888Z',0,1,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:81fc3ffa3c3c472fcfbfe7ff202d8ac7:0e6e8bcc3e97b35b','81fc3ffa3c3c472fcfbfe7ff202d8ac7','2026-12-24T04:41:17.799Z','pending','2026-12-24T04:41:47.971Z',0,4,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:d2f977ea4e62968f805d14d16ac981b2:e01a3e04d90ded87','d2f977ea4e62968f805d14d16ac981b2','2026-12-24T04:41:20.003Z','pending','2026-12-24T04:41:44.305Z',0,3,'30e796c54a4a1f88','HTTP 503');
INSERT INTO "deliveries" VALUES('ga4','conversion:295948b9af7b0151274e75d2578b0025:purchase','295948b9af7b0151274e75d2578b0025','2026-12-24T04:41:20.486Z','pending','2026-12-24T04:41:42.452Z',0,2,'05531894083e4ded','HTTP 503');
INSERT INTO "deliveries" VALUES('webhook','conversion:295948b9af7b0151274e75d2578b0025:f6fcdb8ac69b776e','295948b9af7b0151274e75d2578b0025','2026-12-24T04:41:20.498Z','pending','2026-12-24T04:41:43.009Z',0,2,'30e796c54a4a1f88','HTTP 503');
CREATE TABLE erased_messages (
	message_hash TEXT NOT NULL, 
	PRIMARY KEY (message_hash)
);
INSERT INTO "erased_messages" VALUES('69a274449bffdfb9efbf2b97ed3d2d0eb93139789d941e563324941819e1e9b8');
INSERT INTO "erased_messages" VALUES('1ccecfe63eb35fec6911d14f13ab7a2d4975949181e73d53b0f56196ab8db59e');
CREATE TABLE erasures (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id)
);
INSERT INTO "erasures" VALUES('acme','being erased');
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
	method TEXT, subnet_hash TEXT, redis_late BOOLEAN, session_id TEXT, device TEXT, browser TEXT, os TEXT, referrer_host TEXT, network TEXT, 
	PRIMARY KEY (event_id)
);
INSERT INTO "events" VALUES('01a2a65a-6593-72f9-8905-c0d930aca804','2026-12-24T04:41:11.827Z','outbound_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,'loja é','first','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-6599-7016-8b3c-59893095d1aa','2026-12-24T04:41:11.833Z','ad_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','77b62ac1-c72c-4ebb-81bd-b38cc1698fe7',NULL,NULL,NULL,NULL,'first','c','xandr',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-659d-7ef2-875a-cdf8cc3c0f78','2026-12-24T04:41:11.837Z','link_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'offer','4fcee92c798b85b6c69312b1d3da5e2c6732198615cc032fa92a1625153ab4be',NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65a0-7883-8c3e-c6874ddb1778','2026-12-24T04:41:11.840Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65a5-71c7-88d1-d2e578eea571','2026-12-24T04:41:11.845Z','email_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98','1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,'aaf21b9d02d42b0d',NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65a7-7e35-8403-a50efd605cf2','2026-12-24T04:41:11.847Z','email_open','allow','["DUPLICATE"]','human',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65a9-7818-823f-94b902c3e3d9','2026-12-24T04:41:11.849Z','email_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10','1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,'aaf21b9d02d42b0d',NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65ae-7783-83e4-958d3779b6ea','2026-12-24T04:41:11.854Z','link_click','block','["REPLAY_ATTEMPT"]','human',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'offer','4fcee92c798b85b6c69312b1d3da5e2c6732198615cc032fa92a1625153ab4be',NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65b0-7380-8ec0-c51e771cfdad','2026-12-24T04:41:11.856Z','ad_click','warn','["OUT_OF_GEO"]','human',0,'US','f62ae9a3406f1892cc2739add5897c26b2b59d069f4f522f389df931ffb75a0c','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','3f92e884-a2ab-4f85-8a73-cdaa40730a8d',NULL,NULL,NULL,NULL,'first','c','xandr',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,'hosting');
INSERT INTO "events" VALUES('01a2a65a-65b6-7325-88a5-d2105aae3ec1','2026-12-24T04:41:11.862Z','outbound_click','allow','[]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,'loja é','first','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'HEAD',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65b8-7d46-826f-abdbf1926e68','2026-12-24T04:41:11.864Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL,'aaf21b9d02d42b0d',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65be-7372-8552-bfff09358cae','2026-12-24T04:41:11.870Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL,'aaf21b9d02d42b0d',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65c0-7e39-8c70-15e5568fb39e','2026-12-24T04:41:11.872Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL,'aaf21b9d02d42b0d',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65d8-73ff-8c2b-ae7339155aa6','2026-12-24T04:41:11.896Z','outbound_click','allow','[]','human',1,'BR','92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2a65a-65da-7180-864a-3b5ddac0fb93','2026-12-24T04:41:11.898Z','email_click','allow','[]','human',1,'BR','92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311','spring',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'bought','acme',NULL,'aaf21b9d02d42b0d',NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
CREATE TABLE link_labels (
	link_hash TEXT NOT NULL, 
	label TEXT NOT NULL, page TEXT, 
	PRIMARY KEY (link_hash)
);
INSERT INTO "link_labels" VALUES('4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('old','a.example',NULL);
CREATE TABLE link_signing (
	id INTEGER NOT NULL, 
	revision BIGINT NOT NULL, 
	state TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "link_signing" VALUES(1,5,'{"ttl_minutes":30,"allow_legacy":null,"base_key_id":"7afc4c4e05a58ceb","salt":"bb71a379d3f9471db35e5bb1f30cf6580b60285b3b0880d444a9e2c80ea6765e","retired":[{"salt":"","valid_until":"2026-12-25T04:41:11.371Z"}]}');
CREATE TABLE outbound_messages (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	campaign TEXT, 
	opened_at TEXT, 
	clicked_at TEXT, 
	human_opened_at TEXT, 
	human_clicked_at TEXT, sent_at TEXT, outcome TEXT DEFAULT 'unknown', 
	PRIMARY KEY (tenant_id, message_id)
);
INSERT INTO "outbound_messages" VALUES('acme','first','winter','2026-12-24T04:41:11.840Z','2026-12-24T04:41:11.845Z','2026-12-24T04:41:11.840Z','2026-12-24T04:41:11.845Z','2026-12-24T04:41:11.474Z','clicked');
INSERT INTO "outbound_messages" VALUES('acme','unopened','winter',NULL,NULL,NULL,NULL,'2026-12-24T04:41:11.520Z','sent');
INSERT INTO "outbound_messages" VALUES('acme','bought','spring',NULL,'2026-12-24T04:41:11.898Z',NULL,'2026-12-24T04:41:11.898Z','2026-12-24T03:41:11.580Z','clicked');
INSERT INTO "outbound_messages" VALUES('default','with no campaign',NULL,NULL,NULL,NULL,NULL,'2026-12-24T04:41:11.582Z','sent');
INSERT INTO "outbound_messages" VALUES('globex','of another tenant','spring',NULL,NULL,NULL,NULL,'2026-12-24T03:41:11.580Z','sent');
INSERT INTO "outbound_messages" VALUES('acme','relayed','Promoção',NULL,NULL,NULL,NULL,'2026-12-24T04:41:11.612Z','sent');
INSERT INTO "outbound_messages" VALUES('default','m1',NULL,NULL,'2025-11-19T04:41:11.872Z',NULL,'2025-11-19T04:41:11.872Z',NULL,NULL);
INSERT INTO "outbound_messages" VALUES('default','swept',NULL,NULL,'2026-12-24T04:41:11.864Z',NULL,NULL,NULL,NULL);
CREATE TABLE purged_clicks (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	link_hash TEXT NOT NULL, 
	day TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	counted BIGINT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id, link_hash, day)
);
INSERT INTO "purged_clicks" VALUES('default','m1','old','2025-11-19',1,1);
CREATE TABLE purges (
	before_day TEXT NOT NULL, before_time TEXT, 
	PRIMARY KEY (before_day)
);
INSERT INTO "purges" VALUES('2025-12-24','2025-12-24T00:00:00.000Z');
CREATE TABLE renamings (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id)
);
INSERT INTO "renamings" VALUES('acme','first');
CREATE TABLE sent_totals (
	target TEXT NOT NULL, 
	sent BIGINT NOT NULL, 
	PRIMARY KEY (target)
);
INSERT INTO "sent_totals" VALUES('ga4',15);
CREATE TABLE sessions (
	session_hash TEXT NOT NULL, 
	key_id TEXT, 
	expires_at TEXT NOT NULL, 
	PRIMARY KEY (session_hash)
);
INSERT INTO "sessions" VALUES('d2c8674678741fa276843f3d41470b79472ff3bddf921331430882be45373864',NULL,'2026-12-24T16:41:11.424Z');
INSERT INTO "sessions" VALUES('0e171ae5c35dd65acf86591a4d3f43e34a5e637a0548beab909e90a29d985718','d30d24f51775','2026-12-24T16:41:11.445Z');
CREATE TABLE set_aside (
	entry_id TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	payload BLOB NOT NULL, 
	PRIMARY KEY (entry_id)
);
INSERT INTO "set_aside" VALUES('1798087271873-1','JSON is malformed: invalid character (byte 0)',X'763D310A6576656E743D6A756E6B0A726561736F6E733D0A706174683D');
CREATE TABLE totals (
	dimension TEXT NOT NULL, 
	span TEXT NOT NULL, 
	day TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	tenant_id TEXT NOT NULL, 
	value TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	counted BIGINT NOT NULL, 
	PRIMARY KEY (dimension, span, day, kind, tenant_id, value)
);
INSERT INTO "totals" VALUES('ad_id','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('agent','day','2025-11-19','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('browser','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('campaign','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2025-11-19','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2025-11-19','email_click','default','old',1,1);
INSERT INTO "totals" VALUES('network','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2025-11-19','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('agent','week','2025-11-17','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('browser','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('campaign','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('country_detected','week','2025-11-17','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('creative_id','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2025-11-17','email_click','default','old',1,1);
INSERT INTO "totals" VALUES('network','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2025-11-17','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('agent','month','2025-11-01','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('browser','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('campaign','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('country_detected','month','2025-11-01','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('creative_id','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','month','2025-11-01','email_click','default','old',1,1);
INSERT INTO "totals" VALUES('network','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2025-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','ad_click','','first',2,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','link_click','','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','ad_click','','human',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','email_click','acme','human',3,3);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','email_click','default','scanner',3,0);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','email_open','acme','human',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','link_click','','human',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','outbound_click','','human',2,2);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','outbound_click','','scanner',1,0);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','ad_click','','Chrome',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','email_click','acme','Chrome',3,3);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','email_open','acme','Chrome',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','link_click','','Chrome',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','outbound_click','','Chrome',2,2);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','ad_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','email_click','acme','spring',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','email_click','acme','winter',2,2);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','email_open','acme','winter',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','link_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','ad_click','','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','ad_click','','US',1,0);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','email_click','acme','BR',3,3);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','email_click','default','BR',3,0);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','email_open','acme','BR',2,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','link_click','','BR',2,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','outbound_click','','BR',3,2);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','ad_click','','c',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','link_click','','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('device','day','2026-12-24','ad_click','','desktop',2,1);
INSERT INTO "totals" VALUES('device','day','2026-12-24','email_click','acme','desktop',3,3);
INSERT INTO "totals" VALUES('device','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('device','day','2026-12-24','email_open','acme','desktop',2,1);
INSERT INTO "totals" VALUES('device','day','2026-12-24','link_click','','desktop',2,1);
INSERT INTO "totals" VALUES('device','day','2026-12-24','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','day','2026-12-24','outbound_click','','desktop',2,2);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','ad_click','','xandr',2,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','link_click','','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','ad_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_click','acme','78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_click','acme','9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_click','acme','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_click','default','4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704',1,0);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_click','default','93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235',1,0);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_click','default','97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937',1,0);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','link_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','outbound_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','outbound_click','','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-24','ad_click','','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-24','ad_click','','hosting',1,0);
INSERT INTO "totals" VALUES('network','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('network','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('network','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('network','day','2026-12-24','link_click','','',2,1);
INSERT INTO "totals" VALUES('network','day','2026-12-24','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('os','day','2026-12-24','ad_click','','Windows',2,1);
INSERT INTO "totals" VALUES('os','day','2026-12-24','email_click','acme','Windows',3,3);
INSERT INTO "totals" VALUES('os','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('os','day','2026-12-24','email_open','acme','Windows',2,1);
INSERT INTO "totals" VALUES('os','day','2026-12-24','link_click','','Windows',1,1);
INSERT INTO "totals" VALUES('os','day','2026-12-24','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('os','day','2026-12-24','outbound_click','','Windows',2,2);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','ad_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','link_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','outbound_click','','first',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','outbound_click','','tent',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','ad_click','','',2,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','link_click','','',2,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','outbound_click','','card',3,2);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-24','ad_click','','OUT_OF_GEO',1,0);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-24','email_click','default','LINK_SWEEP',3,0);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-24','email_open','acme','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-24','link_click','','REPLAY_ATTEMPT',1,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','ad_click','','',2,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','link_click','','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','ad_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','link_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','outbound_click','','loja é',3,2);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','ad_click','','',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','email_click','default','',3,0);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','email_open','acme','',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','link_click','','offer',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','ad_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','ad_click','','OUT_OF_GEO',1,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','email_click','default','LINK_SWEEP',3,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','email_open','acme','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','email_open','acme','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','link_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','link_click','','REPLAY_ATTEMPT',1,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','outbound_click','','',2,2);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','outbound_click','','scanner',1,0);
CREATE TABLE totals_coverage (
	zone TEXT NOT NULL, 
	since_day TEXT NOT NULL, 
	restart_day TEXT NOT NULL, 
	until TEXT NOT NULL, 
	PRIMARY KEY (zone)
);
INSERT INTO "totals_coverage" VALUES('UTC','1970-01-01','1970-01-01','2026-12-24T04:41:30.679Z');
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
CREATE INDEX conversions_by_time ON conversions (occurred_at, conversion_id);
CREATE INDEX conversions_by_click_time ON conversions (timestamp);
CREATE INDEX conversions_by_click ON conversions (click_id);
CREATE INDEX conversions_by_message ON conversions (message_id) WHERE message_id IS NOT NULL;
CREATE INDEX events_blocked ON events (timestamp) WHERE decision = 'block';
CREATE INDEX messages_by_time ON outbound_messages (sent_at, tenant_id, message_id) WHERE sent_at IS NOT NULL;
CREATE INDEX messages_to_adopt ON outbound_messages (tenant_id) WHERE outcome = 'unknown';
CREATE INDEX messages_by_campaign ON outbound_messages (campaign, sent_at, tenant_id, message_id) WHERE sent_at IS NOT NULL;
COMMIT;
