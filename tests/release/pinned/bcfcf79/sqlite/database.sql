BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0014');
CREATE TABLE api_keys (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	scope TEXT NOT NULL, 
	tenant_id TEXT, 
	created_at TEXT NOT NULL, 
	key_hash TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "api_keys" VALUES('319d2f5af349','read','read',NULL,'2026-12-25T00:28:48.288Z','cd6162ab82e3f206306eeedbaaa65d5ac2fa5d6df6c59f5cca8165db9b4ece7f');
INSERT INTO "api_keys" VALUES('ad6304f0791c','read acme','read','acme','2026-12-25T00:28:48.312Z','672bf0c6c613591e08b374d362bf4437b7aef91433f3a84783e3487063b42275');
INSERT INTO "api_keys" VALUES('d060c0d2b948','send acme','send','acme','2026-12-25T00:28:48.331Z','98cf2dea322ef46c52480e2aa4820e38edc799d02f26698183c28caa70f3835b');
INSERT INTO "api_keys" VALUES('7bbefcd7d7d1','admin','admin',NULL,'2026-12-25T00:28:48.345Z','d8a190709d0a7283793f9260842680567b6a1db8ba0170dd4cf89c26d898f2bc');
CREATE TABLE campaign_totals (
	seconds INTEGER NOT NULL, 
	starts TEXT NOT NULL, 
	tenant_id TEXT NOT NULL, 
	campaign TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	prefetched BIGINT NOT NULL, 
	opened BIGINT NOT NULL, 
	clicked BIGINT NOT NULL, untracked BIGINT DEFAULT '0' NOT NULL, opens_only BIGINT DEFAULT '0' NOT NULL, opens_only_opened BIGINT DEFAULT '0' NOT NULL, clicks_only BIGINT DEFAULT '0' NOT NULL, clicks_only_clicked BIGINT DEFAULT '0' NOT NULL, 
	PRIMARY KEY (seconds, starts, tenant_id, campaign)
);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-25T00:15:00.000Z','acme','winter',2,0,1,1,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-25T00:00:00.000Z','acme','winter',2,0,1,1,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-24T23:15:00.000Z','acme','spring',1,0,1,1,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-24T23:15:00.000Z','globex','spring',1,0,0,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-25T00:15:00.000Z','default','',1,0,0,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-24T00:00:00.000Z','acme','spring',1,0,1,1,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-24T00:00:00.000Z','globex','spring',1,0,0,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-25T00:00:00.000Z','default','',1,0,0,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-25T00:15:00.000Z','acme','Promoção',1,0,0,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-25T00:00:00.000Z','acme','Promoção',1,0,0,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-25T00:15:00.000Z','acme','news',6,0,6,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-25T00:00:00.000Z','acme','news',6,0,6,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(900,'2026-12-25T00:15:00.000Z','acme','',1,0,0,0,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-12-25T00:00:00.000Z','acme','',1,0,0,0,0,0,0,0,0);
CREATE TABLE choices (
	chooser TEXT NOT NULL, 
	chosen_at TEXT NOT NULL, 
	tracking TEXT NOT NULL, 
	PRIMARY KEY (chooser, chosen_at)
);
INSERT INTO "choices" VALUES('c3c498c884ac150c6437a1f2701516bd','2026-12-25T00:29:02.281Z','none');
INSERT INTO "choices" VALUES('c3c49800eb5876fe8911b314819e6998','2026-12-25T00:29:02.310Z','clicks');
INSERT INTO "choices" VALUES('c3c498b6c181e55cab490cb74edf8eef','2026-12-25T00:29:02.334Z','opens');
INSERT INTO "choices" VALUES('c3c498d865938761a892544f62b22718','2026-12-25T00:29:10.823Z','opens');
CREATE TABLE clickhouse_changes (
	note_id TEXT NOT NULL, 
	event_id TEXT NOT NULL, 
	timestamp TEXT NOT NULL, 
	is_removed BOOLEAN NOT NULL, 
	PRIMARY KEY (note_id, event_id)
);
INSERT INTO "clickhouse_changes" VALUES('2026-12-25T00:29:10.999Z e63b14fb475a','01a2aa99-b223-7c5e-8151-858becb2764f','2026-12-25T00:28:49.059Z',0);
CREATE TABLE clickhouse_days (
	day TEXT NOT NULL, 
	held BIGINT NOT NULL, 
	missing BIGINT NOT NULL, 
	removal_version BIGINT, 
	PRIMARY KEY (day)
);
INSERT INTO "clickhouse_days" VALUES('2026-01-01',1,0,NULL);
CREATE TABLE clickhouse_state (
	copy_id TEXT NOT NULL, 
	claimed_until TEXT NOT NULL, 
	copied_until TEXT NOT NULL, 
	released_until TEXT NOT NULL, 
	purged_until TEXT NOT NULL, 
	complete_at TEXT, 
	version BIGINT NOT NULL, 
	copied_version BIGINT NOT NULL, 
	lease_token TEXT, 
	leased_until TEXT, 
	PRIMARY KEY (copy_id)
);
INSERT INTO "clickhouse_state" VALUES('recorded','2026-12-25T00:29:10.860Z','1970-01-01T00:00:00.000Z','1970-01-01T00:00:00.000Z','1970-01-01T00:00:00.000Z',NULL,0,0,NULL,NULL);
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
	counted BOOLEAN, reports TEXT, only_refunds BOOLEAN, refunded_millionths BIGINT, payout_still_pending_millionths BIGINT, 
	PRIMARY KEY (conversion_id)
);
INSERT INTO "conversions" VALUES('9ae511f46ddfb62ceb046f26566f4a92','shop','sale','rejected','[]','2026-12-25T00:28:49.586Z','2026-12-25T00:28:53.735Z','2026-09-26T00:28:49.586Z',7000000,70000000,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,'refunded','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:49.586Z","sequence":1798158526881215,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:28:49.586Z","clicks_since":"2026-09-26T00:28:49.586Z","txid":"refunded","click_id":"01a2aa99b42675e18d07021c506015a0","currency":"USD","payout":"7.00","amount":"70.00","arrived":1798158529589000},{"record":"conversion","timestamp":"2026-12-25T00:28:53.735Z","sequence":1798158526881216,"source":"shop","type":"sale","status":"refunded","occurred_at":"2026-12-25T00:28:53.735Z","clicks_since":"2026-09-26T00:28:53.735Z","txid":"refunded","arrived":1798158533749000}]',0,70000000,NULL);
INSERT INTO "conversions" VALUES('ee21fada1ed5ecec4929b77208f7cb87','shop','sale','approved','[]','2026-12-25T00:28:54.177Z','2026-12-25T00:28:54.177Z','2026-09-26T00:28:54.177Z',8000000,99900000,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,'approved','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.177Z","sequence":1798158526881217,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:28:54.177Z","clicks_since":"2026-09-26T00:28:54.177Z","txid":"approved","click_id":"01a2aa99b42675e18d07021c506015a0","currency":"USD","payout":"8.00","amount":"99.90","arrived":1798158534178000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('1faa52ce18f4d3100ddad9478432b183','shop','sale','pending','[]','2026-12-25T00:28:54.195Z','2026-12-25T00:28:54.195Z','2026-09-26T00:28:54.195Z',1234567,20000000,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,'pending','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.195Z","sequence":1798158526881218,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-25T00:28:54.195Z","clicks_since":"2026-09-26T00:28:54.195Z","txid":"pending","click_id":"01a2aa99b42675e18d07021c506015a0","currency":"USD","payout":"1.234567","amount":"20.00","arrived":1798158534196000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('95f084476391bc69020a386aee756e6f','shop','sale','rejected','[]','2026-12-25T00:28:54.229Z','2026-12-25T00:28:54.229Z','2026-09-26T00:28:54.229Z',100000000,NULL,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,'rejected','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.229Z","sequence":1798158526881219,"source":"shop","type":"sale","status":"rejected","occurred_at":"2026-12-25T00:28:54.229Z","clicks_since":"2026-09-26T00:28:54.229Z","txid":"rejected","click_id":"01a2aa99b42675e18d07021c506015a0","currency":"USD","payout":"100.00","arrived":1798158534230000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('48edfac3805fd7c4fd9d6f8f6c737545','shop','sale','approved','[]','2026-12-25T00:28:54.264Z','2026-12-25T00:28:54.264Z','2026-09-26T00:28:54.264Z',-2500000,-25000000,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,'negative','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.264Z","sequence":1798158526881220,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:28:54.264Z","clicks_since":"2026-09-26T00:28:54.264Z","txid":"negative","click_id":"01a2aa99b42675e18d07021c506015a0","currency":"USD","payout":"-2.50","amount":"-25.00","arrived":1798158534264000}]',1,25000000,NULL);
INSERT INTO "conversions" VALUES('c7b1683225b09f4438226e659f146b77','shop','sale','approved','[]','2026-12-25T00:28:54.279Z','2026-12-25T00:28:54.312Z','2026-09-26T00:28:54.279Z',4000000,30000000,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,'repeated','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.279Z","sequence":1798158526881221,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-25T00:28:54.279Z","clicks_since":"2026-09-26T00:28:54.279Z","txid":"repeated","click_id":"01a2aa99b42675e18d07021c506015a0","currency":"USD","payout":"3.00","amount":"30.00","arrived":1798158534280000},{"record":"conversion","timestamp":"2026-12-25T00:28:54.312Z","sequence":1798158526881222,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-25T00:28:54.312Z","clicks_since":"2026-09-26T00:28:54.312Z","txid":"repeated","currency":"USD","payout":"4.00","arrived":1798158534312000},{"record":"conversion","timestamp":"2026-12-25T00:28:54.321Z","sequence":1798158526881223,"source":"shop","type":"sale","status":"approved","occurred_at":"2026-12-25T00:28:54.321Z","clicks_since":"2026-09-26T00:28:54.321Z","txid":"repeated","currency":"USD","payout":"4.00","arrived":1798158534321000},{"record":"conversion","timestamp":"2026-12-25T00:28:54.351Z","sequence":1798158526881224,"source":"shop","type":"sale","status":"pending","occurred_at":"2026-12-25T00:28:54.351Z","clicks_since":"2026-09-26T00:28:54.351Z","txid":"repeated","currency":"USD","payout":"5.00","arrived":1798158534354000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('d791d0ed4fc892ecbd511f7f380486ef','awin','sale','approved','[]','2026-12-25T00:28:54.393Z','2026-12-25T00:28:54.393Z','2026-09-26T00:28:54.393Z',6000000,NULL,'01a2aa99b42d76dd810ddee7de1527b7','01a2aa99-b42d-76dd-810d-dee7de1527b7','bought','acme','from an email','EUR','email_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,'spring',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.581Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.393Z","sequence":1798158526881225,"source":"awin","type":"sale","occurred_at":"2026-12-25T00:28:54.393Z","clicks_since":"2026-09-26T00:28:54.393Z","txid":"from an email","click_id":"01a2aa99b42d76dd810ddee7de1527b7","currency":"EUR","payout":"6.00","arrived":1798158534394000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('5f8802657efe70d2de33eeaaa04f68ac','shop','sale','approved','[]','2026-12-25T00:28:54.425Z','2026-12-25T00:28:54.425Z','2026-09-26T00:28:54.425Z',2500000,NULL,NULL,NULL,NULL,NULL,'unmatched','USD',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-25T00:28:54.425Z',NULL,NULL,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.425Z","sequence":1798158526881226,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:28:54.425Z","clicks_since":"2026-09-26T00:28:54.425Z","txid":"unmatched","currency":"USD","payout":"2.50","arrived":1798158534429000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('f265220a1dc61c2d3e9142353e0601d8','shop','sale','approved','[]','2026-12-25T00:28:54.468Z','2026-12-25T00:28:54.468Z','2026-09-26T00:28:54.468Z',500000000,NULL,'00000000000000000000000000000000',NULL,NULL,NULL,'of an unknown click','JPY',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-25T00:28:54.468Z',NULL,NULL,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.468Z","sequence":1798158526881227,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:28:54.468Z","clicks_since":"2026-09-26T00:28:54.468Z","txid":"of an unknown click","click_id":"00000000000000000000000000000000","currency":"JPY","payout":"500.00","arrived":1798158534469000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('255144e53b39cd93f5d9f0d103200972','shop','lead','approved','[]','2026-12-25T00:28:54.484Z','2026-12-25T00:28:54.484Z','2026-09-26T00:28:54.484Z',NULL,NULL,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,NULL,NULL,'outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:28:54.484Z","sequence":1798158526881228,"source":"shop","type":"lead","occurred_at":"2026-12-25T00:28:54.484Z","clicks_since":"2026-09-26T00:28:54.484Z","click_id":"01a2aa99b42675e18d07021c506015a0","arrived":1798158534485000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('d2f977ea4e62968f805d14d16ac981b2','awin','sale','approved','[]','2025-11-21T00:28:54.596Z','2025-11-21T00:28:54.596Z','2025-08-23T00:28:54.596Z',9000000,NULL,'019a9ea9f4027363824cd59676050d77','019a9ea9-f402-7363-824c-d59676050d77','m1','default','of a purged click','BRL','email_click','allow','human','BR','a.example','old',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2025-11-20T00:28:49.538Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:29:00.019Z","sequence":1798158539991400,"source":"awin","type":"sale","occurred_at":"2025-11-21T00:28:54.596Z","clicks_since":"2025-08-23T00:28:54.596Z","txid":"of a purged click","click_id":"019a9ea9f4027363824cd59676050d77","currency":"BRL","payout":"9.00","changed_at":"2025-11-21T00:28:54.596Z","file":"d7b1be49eb75fc70","arrived":1798158540128000}]',0,NULL,NULL);
INSERT INTO "conversions" VALUES('295948b9af7b0151274e75d2578b0025','shop','sale','approved','[]','2026-12-25T00:29:01.061Z','2026-12-25T00:29:01.061Z','2026-09-26T00:29:01.061Z',1000000,10000000,'01a2aa99b42675e18d07021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0',NULL,NULL,'unsent','USD','outbound_click','allow','human','BR','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL,'2026-12-25T00:28:49.574Z','[]',1,'[{"record":"conversion","timestamp":"2026-12-25T00:29:01.061Z","sequence":1798158526881229,"source":"shop","type":"sale","occurred_at":"2026-12-25T00:29:01.061Z","clicks_since":"2026-09-26T00:29:01.061Z","txid":"unsent","click_id":"01a2aa99b42675e18d07021c506015a0","currency":"USD","payout":"1.00","amount":"10.00","arrived":1798158541062000}]',0,NULL,NULL);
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
	last_error TEXT, currency TEXT, value_millionths BIGINT, 
	PRIMARY KEY (target, once_key)
);
INSERT INTO "deliveries" VALUES('webhook','conversion:9ae511f46ddfb62ceb046f26566f4a92:8d683265d75f3867','9ae511f46ddfb62ceb046f26566f4a92','2026-12-25T00:28:53.196Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:9ae511f46ddfb62ceb046f26566f4a92:1:1:purchase','conversion:9ae511f46ddfb62ceb046f26566f4a92:1:1:purchase','2026-12-25T00:28:49.586Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,'USD',70000000);
INSERT INTO "deliveries" VALUES('webhook','conversion:9ae511f46ddfb62ceb046f26566f4a92:f63608173742d13a','9ae511f46ddfb62ceb046f26566f4a92','2026-12-25T00:28:53.236Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b223-7c5e-8151-858becb2764f','01a2aa99-b223-7c5e-8151-858becb2764f','2026-12-25T00:28:49.059Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b22c-7095-8836-e1a95b4ff58e','01a2aa99-b22c-7095-8836-e1a95b4ff58e','2026-12-25T00:28:49.068Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b2dd-723a-846f-2d9d35014d02','01a2aa99-b2dd-723a-846f-2d9d35014d02','2026-12-25T00:28:49.245Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b2eb-73bc-857c-5de867b0148c','01a2aa99-b2eb-73bc-857c-5de867b0148c','2026-12-25T00:28:49.259Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b2f5-7c56-834a-7f1edef735c7','01a2aa99-b2f5-7c56-834a-7f1edef735c7','2026-12-25T00:28:49.269Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b308-7645-8be7-90b836f44817','01a2aa99-b308-7645-8be7-90b836f44817','2026-12-25T00:28:49.288Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b30d-7588-8b1d-23eb89224bd7','01a2aa99-b30d-7588-8b1d-23eb89224bd7','2026-12-25T00:28:49.293Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b31f-7de9-8c5f-99df1150fa15','01a2aa99-b31f-7de9-8c5f-99df1150fa15','2026-12-25T00:28:49.311Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b32a-72c0-86ab-42d9096fa24e','01a2aa99-b32a-72c0-86ab-42d9096fa24e','2026-12-25T00:28:49.322Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b33b-7125-822d-39aa27e821c4','01a2aa99-b33b-7125-822d-39aa27e821c4','2026-12-25T00:28:49.339Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b353-7c04-8573-f92925515c2d','01a2aa99-b353-7c04-8573-f92925515c2d','2026-12-25T00:28:49.363Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b366-7829-83ed-3fd23fda6b71','01a2aa99-b366-7829-83ed-3fd23fda6b71','2026-12-25T00:28:49.382Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b374-7744-8e3f-f0a471cbd5c8','01a2aa99-b374-7744-8e3f-f0a471cbd5c8','2026-12-25T00:28:49.396Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b37d-7e4e-8810-c27df21593f9','01a2aa99-b37d-7e4e-8810-c27df21593f9','2026-12-25T00:28:49.405Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b38f-77fd-8585-7fd337fcf578','01a2aa99-b38f-77fd-8585-7fd337fcf578','2026-12-25T00:28:49.423Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b39b-74b9-85f2-5c1a7c0ae58d','01a2aa99-b39b-74b9-85f2-5c1a7c0ae58d','2026-12-25T00:28:49.435Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3ab-7f50-8f0d-896cdc1ff6f8','01a2aa99-b3ab-7f50-8f0d-896cdc1ff6f8','2026-12-25T00:28:49.451Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3b6-7b2a-8fd5-f74e38ed7b1b','01a2aa99-b3b6-7b2a-8fd5-f74e38ed7b1b','2026-12-25T00:28:49.462Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3c1-7b0f-86dc-84fb6a8f62f1','01a2aa99-b3c1-7b0f-86dc-84fb6a8f62f1','2026-12-25T00:28:49.473Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3c6-734d-8e02-56f1211f1265','01a2aa99-b3c6-734d-8e02-56f1211f1265','2026-12-25T00:28:49.478Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3cc-70ce-805a-b6682220f3a5','01a2aa99-b3cc-70ce-805a-b6682220f3a5','2026-12-25T00:28:49.484Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3d6-78b2-8849-e2b8070e68fc','01a2aa99-b3d6-78b2-8849-e2b8070e68fc','2026-12-25T00:28:49.494Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3dd-7931-8a64-f803c33f0056','01a2aa99-b3dd-7931-8a64-f803c33f0056','2026-12-25T00:28:49.501Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3e6-7c83-8448-0bac7788b0bd','01a2aa99-b3e6-7c83-8448-0bac7788b0bd','2026-12-25T00:28:49.510Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3ef-7848-83c7-7b7822135942','01a2aa99-b3ef-7848-83c7-7b7822135942','2026-12-25T00:28:49.519Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3f7-7d33-820c-f8fe94b65e87','01a2aa99-b3f7-7d33-820c-f8fe94b65e87','2026-12-25T00:28:49.527Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b3fd-7d58-8289-b08fa720bf3a','01a2aa99-b3fd-7d58-8289-b08fa720bf3a','2026-12-25T00:28:49.533Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','01a2aa99-b426-75e1-8d07-021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0','2026-12-25T00:28:49.574Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:46c1242b297d53ef603206eda37b6cd89aa97a8a','01a2aa99-b42d-76dd-810d-dee7de1527b7','2026-12-25T00:28:49.581Z','sent','2026-12-25T00:28:56.475Z',1,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:967b0a4ae2be8c67e30fde0a55ef68197fabdcc0','01a2aa99-b272-7c25-8f1f-8ef60702951d','2026-12-25T00:28:49.138Z','sent','2026-12-25T00:28:56.475Z',1,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:c2da4a8f5a102a4d1dda977b78daac6cd30d7688','01a2aa99-b254-7085-8ab2-255d7d39c70e','2026-12-25T00:28:49.108Z','sent','2026-12-25T00:28:56.475Z',1,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:f8864e35c78e8f5cac5c779ba3033aa1186a1864','01a2aa99-b248-77d3-8b92-30cfc8185092','2026-12-25T00:28:49.096Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','nonce:9e3910cfade87289f0bc99e2864067a28e52f7260606847708a9d833c2a7be1d','01a2aa99-b241-76df-86a4-4a999cfa26b6','2026-12-25T00:28:49.089Z','sent','2026-12-25T00:28:53.931Z',0,1,NULL,NULL,NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b223-7c5e-8151-858becb2764f','01a2aa99-b223-7c5e-8151-858becb2764f','2026-12-25T00:28:49.059Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b22c-7095-8836-e1a95b4ff58e','01a2aa99-b22c-7095-8836-e1a95b4ff58e','2026-12-25T00:28:49.068Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b248-77d3-8b92-30cfc8185092','01a2aa99-b248-77d3-8b92-30cfc8185092','2026-12-25T00:28:49.096Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b254-7085-8ab2-255d7d39c70e','01a2aa99-b254-7085-8ab2-255d7d39c70e','2026-12-25T00:28:49.108Z','pending','2026-12-25T00:29:36.438Z',1,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b272-7c25-8f1f-8ef60702951d','01a2aa99-b272-7c25-8f1f-8ef60702951d','2026-12-25T00:28:49.138Z','pending','2026-12-25T00:29:36.438Z',1,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b2dd-723a-846f-2d9d35014d02','01a2aa99-b2dd-723a-846f-2d9d35014d02','2026-12-25T00:28:49.245Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b2eb-73bc-857c-5de867b0148c','01a2aa99-b2eb-73bc-857c-5de867b0148c','2026-12-25T00:28:49.259Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b2f5-7c56-834a-7f1edef735c7','01a2aa99-b2f5-7c56-834a-7f1edef735c7','2026-12-25T00:28:49.269Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b308-7645-8be7-90b836f44817','01a2aa99-b308-7645-8be7-90b836f44817','2026-12-25T00:28:49.288Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b30d-7588-8b1d-23eb89224bd7','01a2aa99-b30d-7588-8b1d-23eb89224bd7','2026-12-25T00:28:49.293Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b31f-7de9-8c5f-99df1150fa15','01a2aa99-b31f-7de9-8c5f-99df1150fa15','2026-12-25T00:28:49.311Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b32a-72c0-86ab-42d9096fa24e','01a2aa99-b32a-72c0-86ab-42d9096fa24e','2026-12-25T00:28:49.322Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b33b-7125-822d-39aa27e821c4','01a2aa99-b33b-7125-822d-39aa27e821c4','2026-12-25T00:28:49.339Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b353-7c04-8573-f92925515c2d','01a2aa99-b353-7c04-8573-f92925515c2d','2026-12-25T00:28:49.363Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b366-7829-83ed-3fd23fda6b71','01a2aa99-b366-7829-83ed-3fd23fda6b71','2026-12-25T00:28:49.382Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b374-7744-8e3f-f0a471cbd5c8','01a2aa99-b374-7744-8e3f-f0a471cbd5c8','2026-12-25T00:28:49.396Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b37d-7e4e-8810-c27df21593f9','01a2aa99-b37d-7e4e-8810-c27df21593f9','2026-12-25T00:28:49.405Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b38f-77fd-8585-7fd337fcf578','01a2aa99-b38f-77fd-8585-7fd337fcf578','2026-12-25T00:28:49.423Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b39b-74b9-85f2-5c1a7c0ae58d','01a2aa99-b39b-74b9-85f2-5c1a7c0ae58d','2026-12-25T00:28:49.435Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3ab-7f50-8f0d-896cdc1ff6f8','01a2aa99-b3ab-7f50-8f0d-896cdc1ff6f8','2026-12-25T00:28:49.451Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3b6-7b2a-8fd5-f74e38ed7b1b','01a2aa99-b3b6-7b2a-8fd5-f74e38ed7b1b','2026-12-25T00:28:49.462Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3c1-7b0f-86dc-84fb6a8f62f1','01a2aa99-b3c1-7b0f-86dc-84fb6a8f62f1','2026-12-25T00:28:49.473Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3c6-734d-8e02-56f1211f1265','01a2aa99-b3c6-734d-8e02-56f1211f1265','2026-12-25T00:28:49.478Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3cc-70ce-805a-b6682220f3a5','01a2aa99-b3cc-70ce-805a-b6682220f3a5','2026-12-25T00:28:49.484Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3d6-78b2-8849-e2b8070e68fc','01a2aa99-b3d6-78b2-8849-e2b8070e68fc','2026-12-25T00:28:49.494Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3dd-7931-8a64-f803c33f0056','01a2aa99-b3dd-7931-8a64-f803c33f0056','2026-12-25T00:28:49.501Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3e6-7c83-8448-0bac7788b0bd','01a2aa99-b3e6-7c83-8448-0bac7788b0bd','2026-12-25T00:28:49.510Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3ef-7848-83c7-7b7822135942','01a2aa99-b3ef-7848-83c7-7b7822135942','2026-12-25T00:28:49.519Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3f7-7d33-820c-f8fe94b65e87','01a2aa99-b3f7-7d33-820c-f8fe94b65e87','2026-12-25T00:28:49.527Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b3fd-7d58-8289-b08fa720bf3a','01a2aa99-b3fd-7d58-8289-b08fa720bf3a','2026-12-25T00:28:49.533Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b426-75e1-8d07-021c506015a0','01a2aa99-b426-75e1-8d07-021c506015a0','2026-12-25T00:28:49.574Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-b42d-76dd-810d-dee7de1527b7','01a2aa99-b42d-76dd-810d-dee7de1527b7','2026-12-25T00:28:49.581Z','pending','2026-12-25T00:29:36.438Z',1,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','nonce:9e3910cfade87289f0bc99e2864067a28e52f7260606847708a9d833c2a7be1d','01a2aa99-b241-76df-86a4-4a999cfa26b6','2026-12-25T00:28:49.089Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:9ae511f46ddfb62ceb046f26566f4a92:2:1:refund','conversion:9ae511f46ddfb62ceb046f26566f4a92:2:1:refund','2026-12-25T00:28:53.735Z','sent','2026-12-25T00:28:54.060Z',0,1,NULL,NULL,'USD',70000000);
INSERT INTO "deliveries" VALUES('webhook','conversion:9ae511f46ddfb62ceb046f26566f4a92:3d1e86b1e9c31416','9ae511f46ddfb62ceb046f26566f4a92','2026-12-25T00:28:53.779Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:ee21fada1ed5ecec4929b77208f7cb87:1:1:purchase','conversion:ee21fada1ed5ecec4929b77208f7cb87:1:1:purchase','2026-12-25T00:28:54.177Z','sent','2026-12-25T00:28:54.494Z',0,1,NULL,NULL,'USD',99900000);
INSERT INTO "deliveries" VALUES('webhook','conversion:ee21fada1ed5ecec4929b77208f7cb87:87db99fd0329b6d9','ee21fada1ed5ecec4929b77208f7cb87','2026-12-25T00:28:54.190Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:1faa52ce18f4d3100ddad9478432b183:c8855a3455df55ec','1faa52ce18f4d3100ddad9478432b183','2026-12-25T00:28:54.269Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:95f084476391bc69020a386aee756e6f:2e8c29ebc7cd0adf','95f084476391bc69020a386aee756e6f','2026-12-25T00:28:54.269Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:48edfac3805fd7c4fd9d6f8f6c737545:1:1:refund','conversion:48edfac3805fd7c4fd9d6f8f6c737545:1:1:refund','2026-12-25T00:28:54.264Z','sent','2026-12-25T00:28:54.494Z',0,1,NULL,NULL,'USD',25000000);
INSERT INTO "deliveries" VALUES('ga4','conversion:c7b1683225b09f4438226e659f146b77:1:1:purchase','conversion:c7b1683225b09f4438226e659f146b77:1:1:purchase','2026-12-25T00:28:54.312Z','sent','2026-12-25T00:28:54.494Z',0,1,NULL,NULL,'USD',30000000);
INSERT INTO "deliveries" VALUES('webhook','conversion:48edfac3805fd7c4fd9d6f8f6c737545:cf1085ecee408216','48edfac3805fd7c4fd9d6f8f6c737545','2026-12-25T00:28:54.367Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:c7b1683225b09f4438226e659f146b77:7e6e316cb7deed14','c7b1683225b09f4438226e659f146b77','2026-12-25T00:28:54.367Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:d791d0ed4fc892ecbd511f7f380486ef:1:1:purchase','conversion:d791d0ed4fc892ecbd511f7f380486ef:1:1:purchase','2026-12-25T00:28:54.393Z','sent','2026-12-25T00:28:54.596Z',0,1,NULL,NULL,'EUR',6000000);
INSERT INTO "deliveries" VALUES('webhook','conversion:5f8802657efe70d2de33eeaaa04f68ac:f74f8cb01f66413d','5f8802657efe70d2de33eeaaa04f68ac','2026-12-25T00:28:54.459Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:d791d0ed4fc892ecbd511f7f380486ef:dd8e9dd6481ed538','d791d0ed4fc892ecbd511f7f380486ef','2026-12-25T00:28:54.459Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:255144e53b39cd93f5d9f0d103200972:1:1:generate_lead','conversion:255144e53b39cd93f5d9f0d103200972:1:1:generate_lead','2026-12-25T00:28:54.484Z','sent','2026-12-25T00:28:54.627Z',0,1,NULL,NULL,NULL,0);
INSERT INTO "deliveries" VALUES('webhook','conversion:255144e53b39cd93f5d9f0d103200972:8af2dbb0c02ef436','255144e53b39cd93f5d9f0d103200972','2026-12-25T00:28:54.564Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:f265220a1dc61c2d3e9142353e0601d8:6776fa63c6157b81','f265220a1dc61c2d3e9142353e0601d8','2026-12-25T00:28:54.564Z','pending','2026-12-25T00:29:36.438Z',0,5,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','conversion:d2f977ea4e62968f805d14d16ac981b2:f54e73294a528044','d2f977ea4e62968f805d14d16ac981b2','2026-12-25T00:29:00.132Z','pending','2026-12-25T00:29:29.018Z',0,4,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','conversion:295948b9af7b0151274e75d2578b0025:1:1:purchase','conversion:295948b9af7b0151274e75d2578b0025:1:1:purchase','2026-12-25T00:29:01.061Z','pending','2026-12-25T00:29:25.211Z',0,2,'6ee0331e97985611','HTTP 503','USD',10000000);
INSERT INTO "deliveries" VALUES('webhook','conversion:295948b9af7b0151274e75d2578b0025:345c7cbf45d49040','295948b9af7b0151274e75d2578b0025','2026-12-25T00:29:01.069Z','pending','2026-12-25T00:29:26.546Z',0,3,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:6dca4ece8f2379e4c3537e6b83fcb2e45c043e9a','01a2aa99-e41b-7bc3-827f-1450ac1e0c1f','2026-12-25T00:29:01.851Z','pending','2026-12-25T00:29:25.211Z',0,2,'6ee0331e97985611','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:6e9d9bd6092c2a0cc79fd6277a7e1cadf3a4bedc','01a2aa99-e3f5-7bd7-82d6-545678aa192f','2026-12-25T00:29:01.813Z','pending','2026-12-25T00:29:25.211Z',0,2,'6ee0331e97985611','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-e3f5-7bd7-82d6-545678aa192f','01a2aa99-e3f5-7bd7-82d6-545678aa192f','2026-12-25T00:29:01.813Z','pending','2026-12-25T00:29:26.546Z',0,3,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-e41b-7bc3-827f-1450ac1e0c1f','01a2aa99-e41b-7bc3-827f-1450ac1e0c1f','2026-12-25T00:29:01.851Z','pending','2026-12-25T00:29:26.546Z',0,3,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:d00b3204ffec73dac0a3c8fc42eb30e95c2a034f','01a2aa99-e455-770c-86b2-c1ae19c4121d','2026-12-25T00:29:01.909Z','pending','2026-12-25T00:29:25.211Z',0,2,'6ee0331e97985611','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-e455-770c-86b2-c1ae19c4121d','01a2aa99-e455-770c-86b2-c1ae19c4121d','2026-12-25T00:29:01.909Z','pending','2026-12-25T00:29:26.151Z',0,2,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:ea0abb9cf4403fa27449032abc53a815180b0cf2','01a2aa99-e477-7179-8855-36424c8065c2','2026-12-25T00:29:01.943Z','pending','2026-12-25T00:29:25.211Z',0,2,'6ee0331e97985611','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-e477-7179-8855-36424c8065c2','01a2aa99-e477-7179-8855-36424c8065c2','2026-12-25T00:29:01.943Z','pending','2026-12-25T00:29:26.151Z',0,2,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:1b822efcdae8eb571ed68cf01d50d818a0235116','01a2aa99-e5a8-7c17-8ebe-bfe4c113d2ad','2026-12-25T00:29:02.248Z','pending','2026-12-25T00:29:25.211Z',0,2,'6ee0331e97985611','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('ga4','email:4eb99ca7e13d70621bbff02294bf07ae346cc620','01a2aa99-e582-779f-865d-9c29932ef39c','2026-12-25T00:29:02.210Z','pending','2026-12-25T00:29:25.211Z',0,2,'6ee0331e97985611','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-e582-779f-865d-9c29932ef39c','01a2aa99-e582-779f-865d-9c29932ef39c','2026-12-25T00:29:02.210Z','pending','2026-12-25T00:29:26.151Z',0,2,'daffde8205425ec6','HTTP 503',NULL,NULL);
INSERT INTO "deliveries" VALUES('webhook','01a2aa99-e5a8-7c17-8ebe-bfe4c113d2ad','01a2aa99-e5a8-7c17-8ebe-bfe4c113d2ad','2026-12-25T00:29:02.248Z','pending','2026-12-25T00:29:26.151Z',0,2,'daffde8205425ec6','HTTP 503',NULL,NULL);
CREATE TABLE erased_messages (
	message_hash TEXT NOT NULL, 
	PRIMARY KEY (message_hash)
);
INSERT INTO "erased_messages" VALUES('69a274449bffdfb9efbf2b97ed3d2d0eb93139789d941e563324941819e1e9b8');
INSERT INTO "erased_messages" VALUES('ba74054569ec2b1911ebb95b2e35478c3937084b309de0321c4a23a41228da64');
INSERT INTO "erased_messages" VALUES('1ccecfe63eb35fec6911d14f13ab7a2d4975949181e73d53b0f56196ab8db59e');
INSERT INTO "erased_messages" VALUES('99f35e9b40840b42dccdd206fdc20491276d374596d2f0a9bcd6d0b7286e82f3');
CREATE TABLE erased_recipients (
	recipient TEXT NOT NULL, 
	erased_at TEXT NOT NULL, 
	PRIMARY KEY (recipient)
);
INSERT INTO "erased_recipients" VALUES('c3c4983969e295ee37ac6a0f4433ea69','2026-12-25T00:29:02.386Z');
INSERT INTO "erased_recipients" VALUES('c3c4983bf32e701385518dfe82400c43','2026-12-25T00:29:10.858Z');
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
INSERT INTO "events" VALUES('01a2aa99-b223-7c5e-8151-858becb2764f','2026-12-25T00:28:49.059Z','outbound_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,'loja é','first','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b22c-7095-8836-e1a95b4ff58e','2026-12-25T00:28:49.068Z','ad_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','06830043-de13-451a-87c1-ddffc02ed3ea',NULL,NULL,NULL,NULL,'first','c','xandr',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b241-76df-86a4-4a999cfa26b6','2026-12-25T00:28:49.089Z','link_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'offer','9e3910cfade87289f0bc99e2864067a28e52f7260606847708a9d833c2a7be1d',NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b248-77d3-8b92-30cfc8185092','2026-12-25T00:28:49.096Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b254-7085-8ab2-255d7d39c70e','2026-12-25T00:28:49.108Z','email_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98','1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,'aaf21b9d02d42b0d',NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b268-7739-8924-b0e0458389b1','2026-12-25T00:28:49.128Z','email_open','allow','["DUPLICATE"]','human',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b272-7c25-8f1f-8ef60702951d','2026-12-25T00:28:49.138Z','email_click','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10','1747530663.1162907043','winter',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'first','acme',NULL,'aaf21b9d02d42b0d',NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b27d-77b8-8a61-9af45db3d8d6','2026-12-25T00:28:49.149Z','link_click','block','["REPLAY_ATTEMPT"]','human',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'offer','9e3910cfade87289f0bc99e2864067a28e52f7260606847708a9d833c2a7be1d',NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b28b-7e72-8245-3edc162fe2fe','2026-12-25T00:28:49.163Z','ad_click','warn','["OUT_OF_GEO"]','human',0,'US','f62ae9a3406f1892cc2739add5897c26b2b59d069f4f522f389df931ffb75a0c','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','a7dab12a-ab72-4b46-8bdd-5b24a4a97e9e',NULL,NULL,NULL,NULL,'first','c','xandr',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,'hosting');
INSERT INTO "events" VALUES('01a2aa99-b29f-7d6c-846c-aaef60bda12a','2026-12-25T00:28:49.183Z','outbound_click','allow','[]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1747530663.1162907043',NULL,'loja é','first','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'HEAD',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b2ac-7e6a-8551-4362360d4c66','2026-12-25T00:28:49.196Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL,'aaf21b9d02d42b0d',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b2bc-7816-8edd-54e10587e274','2026-12-25T00:28:49.212Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL,'aaf21b9d02d42b0d',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b2cd-75cd-8448-f132e0bdf87b','2026-12-25T00:28:49.229Z','email_click','allow','["LINK_SWEEP"]','scanner',0,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937','1747530663.1162907043',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'swept','default',NULL,'aaf21b9d02d42b0d',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b2dd-723a-846f-2d9d35014d02','2026-12-25T00:28:49.245Z','link_click','allow','[]','human',1,'DE','04a209de7588dd748ca04f5764de7ec7567c2e9c3d29dc6d9eee368f7ad2ae17','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1108283060.83708133',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b2eb-73bc-857c-5de867b0148c','2026-12-25T00:28:49.259Z','link_click','allow','[]','human',1,'DE','a1ae12b65632048f51d53f42dafaa94f912bb6df091cfb14fe41ac6c1a1dafe6','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1611456753.1755933781',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b2f5-7c56-834a-7f1edef735c7','2026-12-25T00:28:49.269Z','link_click','allow','[]','human',1,'DE','d9487108a57c745b982e4149c266a3a3aced54bf94035928528cb95ba7bd82ba','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1116417077.2117466836',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b308-7645-8be7-90b836f44817','2026-12-25T00:28:49.288Z','link_click','allow','[]','human',1,'DE','e7c21d86536d8def1a8924797d38beef4e8158fdb018d650441945a5a3d0d957','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','443584160.269779648',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b30d-7588-8b1d-23eb89224bd7','2026-12-25T00:28:49.293Z','link_click','allow','[]','human',1,'DE','6980dbc360b726c9d9b2e6e9c8ff0b82b11565253762762b5da3909d5fd954aa','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68','1348274487.185437821',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b31f-7de9-8c5f-99df1150fa15','2026-12-25T00:28:49.311Z','link_click','allow','[]','human',1,'DE','dd714ae5365ddd86b188f7630658edbc0aaf2c86772b71789cbec9e8a22ab964','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1264374109.120040524',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b32a-72c0-86ab-42d9096fa24e','2026-12-25T00:28:49.322Z','link_click','allow','[]','human',1,'BR','4232aadaa000aa8720a8e28d97ab8b80453ad7c524881f1f6ad5aebe73e58835','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1800614699.1643533266',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b33b-7125-822d-39aa27e821c4','2026-12-25T00:28:49.339Z','link_click','allow','[]','human',1,'BR','8690cb5b31fdde168f71d41ed01b248e09c95e196af20969606b6955008653f0','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','2124938822.970347144',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b353-7c04-8573-f92925515c2d','2026-12-25T00:28:49.363Z','link_click','allow','[]','human',1,'BR','9839765a1226c6810b6b8c7d0ecbd8ecc20f38b6b870911b79e4ddbe5f2f10f0','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1218823597.1512599566',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b366-7829-83ed-3fd23fda6b71','2026-12-25T00:28:49.382Z','link_click','allow','[]','human',1,'BR','3a80ee5200614a446e0d75a508e7762ee740740dd812997e7c9c582747a2b35c','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','249870345.1028197969',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b374-7744-8e3f-f0a471cbd5c8','2026-12-25T00:28:49.396Z','link_click','allow','[]','human',1,'BR','e2752d290c7d642b3537ddb5b29486a2fd6c4d34347780d43073457d39c2ff32','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','515365969.2078338812',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b37d-7e4e-8810-c27df21593f9','2026-12-25T00:28:49.405Z','link_click','allow','[]','human',1,'BR','c74af64bc08f3c6ce0d3fbc7f49e45f386d9b02f69184744f62bb525d6e8d441','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','2052534500.1975441298',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flyer',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b38f-77fd-8585-7fd337fcf578','2026-12-25T00:28:49.423Z','link_click','allow','[]','human',1,'DE','04a209de7588dd748ca04f5764de7ec7567c2e9c3d29dc6d9eee368f7ad2ae17','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e','1108283060.83708133',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b39b-74b9-85f2-5c1a7c0ae58d','2026-12-25T00:28:49.435Z','link_click','allow','[]','human',1,'DE','a1ae12b65632048f51d53f42dafaa94f912bb6df091cfb14fe41ac6c1a1dafe6','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad','1611456753.1755933781',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3ab-7f50-8f0d-896cdc1ff6f8','2026-12-25T00:28:49.451Z','link_click','allow','[]','human',1,'DE','d9487108a57c745b982e4149c266a3a3aced54bf94035928528cb95ba7bd82ba','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68','1116417077.2117466836',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3b6-7b2a-8fd5-f74e38ed7b1b','2026-12-25T00:28:49.462Z','link_click','allow','[]','human',1,'DE','e7c21d86536d8def1a8924797d38beef4e8158fdb018d650441945a5a3d0d957','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad','443584160.269779648',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3c1-7b0f-86dc-84fb6a8f62f1','2026-12-25T00:28:49.473Z','link_click','allow','[]','human',1,'DE','6980dbc360b726c9d9b2e6e9c8ff0b82b11565253762762b5da3909d5fd954aa','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1348274487.185437821',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3c6-734d-8e02-56f1211f1265','2026-12-25T00:28:49.478Z','link_click','allow','[]','human',1,'DE','dd714ae5365ddd86b188f7630658edbc0aaf2c86772b71789cbec9e8a22ab964','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68','1264374109.120040524',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3cc-70ce-805a-b6682220f3a5','2026-12-25T00:28:49.484Z','link_click','allow','[]','human',1,'BR','4232aadaa000aa8720a8e28d97ab8b80453ad7c524881f1f6ad5aebe73e58835','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad','1800614699.1643533266',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3d6-78b2-8849-e2b8070e68fc','2026-12-25T00:28:49.494Z','link_click','allow','[]','human',1,'BR','8690cb5b31fdde168f71d41ed01b248e09c95e196af20969606b6955008653f0','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad','2124938822.970347144',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3dd-7931-8a64-f803c33f0056','2026-12-25T00:28:49.501Z','link_click','allow','[]','human',1,'BR','9839765a1226c6810b6b8c7d0ecbd8ecc20f38b6b870911b79e4ddbe5f2f10f0','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','1218823597.1512599566',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3e6-7c83-8448-0bac7788b0bd','2026-12-25T00:28:49.510Z','link_click','allow','[]','human',1,'BR','3a80ee5200614a446e0d75a508e7762ee740740dd812997e7c9c582747a2b35c','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','249870345.1028197969',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3ef-7848-83c7-7b7822135942','2026-12-25T00:28:49.519Z','link_click','allow','[]','human',1,'BR','e2752d290c7d642b3537ddb5b29486a2fd6c4d34347780d43073457d39c2ff32','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','515365969.2078338812',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3f7-7d33-820c-f8fe94b65e87','2026-12-25T00:28:49.527Z','link_click','allow','[]','human',1,'BR','c74af64bc08f3c6ce0d3fbc7f49e45f386d9b02f69184744f62bb525d6e8d441','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e','2052534500.1975441298',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'split',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b3fd-7d58-8289-b08fa720bf3a','2026-12-25T00:28:49.533Z','link_click','allow','[]','human',1,'BR','4232aadaa000aa8720a8e28d97ab8b80453ad7c524881f1f6ad5aebe73e58835','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','8a5d38a3370731fd772b360bd15d75fcacc7d328e61d329b8d61a5748e2f2783','1800614699.1643533266',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'ended',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b426-75e1-8d07-021c506015a0','2026-12-25T00:28:49.574Z','outbound_click','allow','[]','human',1,'BR','92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311',NULL,'loja é','tent','card',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-b42d-76dd-810d-dee7de1527b7','2026-12-25T00:28:49.581Z','email_click','allow','[]','human',1,'BR','92fdd08a7e74aae18fdb9119f50b98b2f62caf7c0724d0c7b0dd91a1aecbb763','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4','shop.example','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','1718686514.209710311','spring',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'bought','acme',NULL,'aaf21b9d02d42b0d',NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-e3f5-7bd7-82d6-545678aa192f','2026-12-25T00:29:01.813Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','news',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'agrees','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-e41b-7bc3-827f-1450ac1e0c1f','2026-12-25T00:29:01.851Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','news',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'refuses','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-e455-770c-86b2-c1ae19c4121d','2026-12-25T00:29:01.909Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','news',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'by-link','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-e477-7179-8855-36424c8065c2','2026-12-25T00:29:01.943Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','news',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'by-token','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-e582-779f-865d-9c29932ef39c','2026-12-25T00:29:02.210Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','news',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'will-refuse','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
INSERT INTO "events" VALUES('01a2aa99-e5a8-7c17-8ebe-bfe4c113d2ad','2026-12-25T00:29:02.248Z','email_open','allow','[]','human',1,'BR','e4d3d57b4789071b3a2890c25d255525273411ecc51360a7e434080719851906','8243e3d21c0adc46c0f03d8ce57db954da3f88c80ed896f8cb17b5784c16a2d4',NULL,NULL,'1747530663.1162907043','news',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'will-refuse-too','acme',NULL,NULL,NULL,NULL,'desktop','Chrome','Windows',NULL,NULL);
CREATE TABLE extended_keys (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	scope TEXT NOT NULL, 
	tenant_id TEXT, 
	created_at TEXT NOT NULL, 
	key_hash TEXT NOT NULL, 
	filters TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "extended_keys" VALUES('652423a73031','A marketer','links',NULL,'2026-12-25T00:28:48.212Z','027465a2043b71f75d23af7238a96a4001be8adfdca9b257488e44506d6b2789','{}');
CREATE TABLE late_events (
	"key" TEXT NOT NULL, 
	document TEXT NOT NULL, 
	path TEXT, 
	PRIMARY KEY ("key")
);
INSERT INTO "late_events" VALUES('2026-11-15T00:29:11.060Z f51e5f93426afe999f0953fd6cb435e7','{"event_id":"01a1dc9b-a814-701a-8c17-a962a91ce408","timestamp":"2026-11-15T00:29:11.060Z","kind":"outbound_click","decision":"allow","reasonCodes":[],"agent":"human","counted":true,"country_detected":"BR","ip_hash":"0000000000000000000000000000000000000000000000000000000000000002","ua_hash":"ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"}',NULL);
CREATE TABLE link_labels (
	link_hash TEXT NOT NULL, 
	label TEXT NOT NULL, page TEXT, 
	PRIMARY KEY (link_hash)
);
INSERT INTO "link_labels" VALUES('4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('8a5d38a3370731fd772b360bd15d75fcacc7d328e61d329b8d61a5748e2f2783','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e','shop.example/p/1','shop.example/p/1');
INSERT INTO "link_labels" VALUES('old','a.example',NULL);
CREATE TABLE link_signing (
	id INTEGER NOT NULL, 
	revision BIGINT NOT NULL, 
	state TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "link_signing" VALUES(1,8,'{"ttl_minutes":30,"allow_legacy":null,"base_key_id":"7afc4c4e05a58ceb","salt":"0655c84a12eac81561fba169b47708b9142d0668fc0cdabc3f587bc564da71b5","retired":[{"salt":"","valid_until":"2026-12-26T00:28:48.250Z"}]}');
CREATE TABLE links_to_check (
	link_hash TEXT NOT NULL, 
	PRIMARY KEY (link_hash)
);
INSERT INTO "links_to_check" VALUES('let go');
CREATE TABLE message_recipients (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	recipient TEXT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id, recipient)
);
INSERT INTO "message_recipients" VALUES('acme','relayed','c3c498d865938761a892544f62b22718');
INSERT INTO "message_recipients" VALUES('acme','agrees','c3c498b51d502466b605d7e820a9ccf5');
INSERT INTO "message_recipients" VALUES('acme','refuses','c3c498c884ac150c6437a1f2701516bd');
INSERT INTO "message_recipients" VALUES('acme','by-link','c3c49800eb5876fe8911b314819e6998');
INSERT INTO "message_recipients" VALUES('acme','by-token','c3c498b6c181e55cab490cb74edf8eef');
INSERT INTO "message_recipients" VALUES('acme','will-refuse','c3c498d7fd031a380b307c3f00a84463');
INSERT INTO "message_recipients" VALUES('acme','will-refuse-too','c3c498c3c2eebde856647d25cc4650d1');
INSERT INTO "message_recipients" VALUES('acme','to ana','c3c498d865938761a892544f62b22718');
CREATE TABLE outbound_messages (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	campaign TEXT, 
	opened_at TEXT, 
	clicked_at TEXT, 
	human_opened_at TEXT, 
	human_clicked_at TEXT, sent_at TEXT, outcome TEXT DEFAULT 'unknown', campaign_arrived BIGINT, address TEXT, signed_for TEXT, tracking TEXT, 
	PRIMARY KEY (tenant_id, message_id)
);
INSERT INTO "outbound_messages" VALUES('acme','first','winter','2026-12-25T00:28:49.096Z','2026-12-25T00:28:49.108Z','2026-12-25T00:28:49.096Z','2026-12-25T00:28:49.108Z','2026-12-25T00:28:48.585Z','clicked',1798158528596000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','unopened','winter',NULL,NULL,NULL,NULL,'2026-12-25T00:28:48.653Z','sent',1798158528660000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','bought','spring',NULL,'2026-12-25T00:28:49.581Z',NULL,'2026-12-25T00:28:49.581Z','2026-12-24T23:28:48.773Z','clicked',1798158528784000,NULL,NULL,NULL);
INSERT INTO "outbound_messages" VALUES('default','with no campaign',NULL,NULL,NULL,NULL,NULL,'2026-12-25T00:28:48.781Z','sent',NULL,NULL,NULL,NULL);
INSERT INTO "outbound_messages" VALUES('globex','of another tenant','spring',NULL,NULL,NULL,NULL,'2026-12-24T23:28:48.773Z','sent',1798158528784000,NULL,NULL,NULL);
INSERT INTO "outbound_messages" VALUES('acme','relayed','Promoção',NULL,NULL,NULL,NULL,'2026-12-25T00:28:48.909Z','sent',1798158528909000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('default','m1',NULL,NULL,'2025-11-20T00:28:49.538Z',NULL,'2025-11-20T00:28:49.538Z',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "outbound_messages" VALUES('default','swept',NULL,NULL,'2026-12-25T00:28:49.196Z',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "outbound_messages" VALUES('acme','agrees','news','2026-12-25T00:29:01.813Z',NULL,'2026-12-25T00:29:01.813Z',NULL,'2026-12-25T00:29:01.779Z','opened',1798158541784000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','refuses','news','2026-12-25T00:29:01.851Z',NULL,'2026-12-25T00:29:01.851Z',NULL,'2026-12-25T00:29:01.822Z','opened',1798158541826000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','by-link','news','2026-12-25T00:29:01.909Z',NULL,'2026-12-25T00:29:01.909Z',NULL,'2026-12-25T00:29:01.869Z','opened',1798158541894000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','by-token','news','2026-12-25T00:29:01.943Z',NULL,'2026-12-25T00:29:01.943Z',NULL,'2026-12-25T00:29:01.917Z','opened',1798158541919000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','will-refuse','news','2026-12-25T00:29:02.210Z',NULL,'2026-12-25T00:29:02.210Z',NULL,'2026-12-25T00:29:02.045Z','opened',1798158542182000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','will-refuse-too','news','2026-12-25T00:29:02.248Z',NULL,'2026-12-25T00:29:02.248Z',NULL,'2026-12-25T00:29:02.226Z','opened',1798158542228000,NULL,'both',NULL);
INSERT INTO "outbound_messages" VALUES('acme','to ana',NULL,NULL,NULL,NULL,NULL,'2026-12-25T00:29:10.231Z','sent',NULL,NULL,NULL,NULL);
CREATE TABLE purged_campaigns (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	campaign TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	day TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	counted BIGINT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id, campaign, kind, day)
);
INSERT INTO "purged_campaigns" VALUES('default','m1','','email_click','2025-11-20',1,1);
CREATE TABLE purged_clicks (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	link_hash TEXT NOT NULL, 
	day TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	counted BIGINT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id, link_hash, day)
);
INSERT INTO "purged_clicks" VALUES('default','m1','old','2025-11-20',1,1);
CREATE TABLE purges (
	before_day TEXT NOT NULL, before_time TEXT, 
	PRIMARY KEY (before_day)
);
INSERT INTO "purges" VALUES('2025-12-25','2025-12-25T00:00:00.000Z');
CREATE TABLE released_messages (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	first_at TEXT NOT NULL, 
	last_at TEXT NOT NULL, 
	is_wanted BOOLEAN NOT NULL, 
	has_a_refusal BOOLEAN, 
	PRIMARY KEY (tenant_id, message_id)
);
INSERT INTO "released_messages" VALUES('default','m1','2026-11-15T00:29:11.060Z','2026-11-15T00:29:11.060Z',0,NULL);
CREATE TABLE releases (
	id INTEGER NOT NULL, 
	moves BIGINT NOT NULL, 
	purge_wanted TEXT NOT NULL, 
	purge_ready TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "releases" VALUES(1,1,'1970-01-01T00:00:00.000Z','1970-01-01T00:00:00.000Z');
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
INSERT INTO "sent_totals" VALUES('ga4',40);
CREATE TABLE sessions (
	session_hash TEXT NOT NULL, 
	key_id TEXT, 
	expires_at TEXT NOT NULL, 
	PRIMARY KEY (session_hash)
);
INSERT INTO "sessions" VALUES('92e2c55d0374611dcc9aa397cc1d2e2f26489bb241089bdf0133a0db228f7d42',NULL,'2026-12-25T12:28:48.376Z');
INSERT INTO "sessions" VALUES('2fc093c07d61fd95f650ba28059bd2153cf0c80455bc6cb8d033477aec339c25','ad6304f0791c','2026-12-25T12:28:48.416Z');
CREATE TABLE set_aside (
	entry_id TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	payload BLOB NOT NULL, 
	PRIMARY KEY (entry_id)
);
INSERT INTO "set_aside" VALUES('1798158529538-1','JSON is malformed: invalid character (byte 0)',X'763D310A6576656E743D6A756E6B0A726561736F6E733D0A706174683D');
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
INSERT INTO "totals" VALUES('ad_id','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('agent','day','2025-11-20','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('browser','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('campaign','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2025-11-20','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2025-11-20','email_click','default','old',1,1);
INSERT INTO "totals" VALUES('network','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2025-11-20','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2025-11-20','email_click','default','',1,1);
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
INSERT INTO "totals" VALUES('ad_id','day','2026-12-25','ad_click','','first',2,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-25','link_click','','',26,26);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-25','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('agent','day','2026-12-25','ad_click','','human',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-25','email_click','acme','human',3,3);
INSERT INTO "totals" VALUES('agent','day','2026-12-25','email_click','default','scanner',3,0);
INSERT INTO "totals" VALUES('agent','day','2026-12-25','email_open','acme','human',8,7);
INSERT INTO "totals" VALUES('agent','day','2026-12-25','link_click','','human',27,26);
INSERT INTO "totals" VALUES('agent','day','2026-12-25','outbound_click','','human',2,2);
INSERT INTO "totals" VALUES('agent','day','2026-12-25','outbound_click','','scanner',1,0);
INSERT INTO "totals" VALUES('browser','day','2026-12-25','ad_click','','Chrome',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-25','email_click','acme','Chrome',3,3);
INSERT INTO "totals" VALUES('browser','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('browser','day','2026-12-25','email_open','acme','Chrome',8,7);
INSERT INTO "totals" VALUES('browser','day','2026-12-25','link_click','','Chrome',26,26);
INSERT INTO "totals" VALUES('browser','day','2026-12-25','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('browser','day','2026-12-25','outbound_click','','Chrome',2,2);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','ad_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','email_click','acme','spring',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','email_click','acme','winter',2,2);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','email_open','acme','winter',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','link_click','','',27,26);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','ad_click','','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','ad_click','','US',1,0);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','email_click','acme','BR',3,3);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','email_click','default','BR',3,0);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','email_open','acme','BR',8,7);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','link_click','','BR',15,14);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','link_click','','DE',12,12);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-25','outbound_click','','BR',3,2);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-25','ad_click','','c',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-25','link_click','','',26,26);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-25','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('device','day','2026-12-25','ad_click','','desktop',2,1);
INSERT INTO "totals" VALUES('device','day','2026-12-25','email_click','acme','desktop',3,3);
INSERT INTO "totals" VALUES('device','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('device','day','2026-12-25','email_open','acme','desktop',8,7);
INSERT INTO "totals" VALUES('device','day','2026-12-25','link_click','','desktop',27,26);
INSERT INTO "totals" VALUES('device','day','2026-12-25','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','day','2026-12-25','outbound_click','','desktop',2,2);
INSERT INTO "totals" VALUES('dsp','day','2026-12-25','ad_click','','xandr',2,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('dsp','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('dsp','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('dsp','day','2026-12-25','link_click','','',26,26);
INSERT INTO "totals" VALUES('dsp','day','2026-12-25','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','ad_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','email_click','acme','78360fbac4e7c731f2f4d8e34fd1d6d753cd0396898990ecadeaf525891dee10',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','email_click','acme','9c22e23d652af3e3177ee0627aa16765987f054be9f25314a57d8022e5c8fe98',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','email_click','acme','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','email_click','default','4bfc12e04a0bb2292b0c4245b90b0d625c1fcd9579b56ef832ad47694b6e7704',1,0);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','email_click','default','93b94773284ef9a6d15b69b1cd4c805e0cb09acbaf335e0b09b024e0ba970235',1,0);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','email_click','default','97ad9f17993903f1c4ed47b5d6d4a8cc3d66949a392ed6dd9de4ef88b1cbe937',1,0);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','link_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',16,16);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','link_click','','8a5d38a3370731fd772b360bd15d75fcacc7d328e61d329b8d61a5748e2f2783',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','link_click','','9111ce27297b86a9c35b18eaa20642a43f8419816f2781e02410b6789dd1f3ad',4,4);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','link_click','','bb4d1785cdc1da0a8b2465221608bf00edf94af922214a72c59d15adda6c8a68',3,3);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','link_click','','dd8616bf40badd90812846153918224bb76eba5b7f8edb2dd576b50732cc2f3e',2,2);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','outbound_click','','4ee3dae4c75518d1b118fa1ec17b756e56960be13432ce6c35e928c4b95b607f',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-25','outbound_click','','dd7521eb38ee25d9ab4dea15d760fac7c60a11c985ef4da80d13f1480044ff58',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-25','ad_click','','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-25','ad_click','','hosting',1,0);
INSERT INTO "totals" VALUES('network','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('network','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('network','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('network','day','2026-12-25','link_click','','',27,26);
INSERT INTO "totals" VALUES('network','day','2026-12-25','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('os','day','2026-12-25','ad_click','','Windows',2,1);
INSERT INTO "totals" VALUES('os','day','2026-12-25','email_click','acme','Windows',3,3);
INSERT INTO "totals" VALUES('os','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('os','day','2026-12-25','email_open','acme','Windows',8,7);
INSERT INTO "totals" VALUES('os','day','2026-12-25','link_click','','Windows',26,26);
INSERT INTO "totals" VALUES('os','day','2026-12-25','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('os','day','2026-12-25','outbound_click','','Windows',2,2);
INSERT INTO "totals" VALUES('pid','day','2026-12-25','ad_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('pid','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('pid','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('pid','day','2026-12-25','link_click','','',27,26);
INSERT INTO "totals" VALUES('pid','day','2026-12-25','outbound_click','','first',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-25','outbound_click','','tent',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-25','ad_click','','',2,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('pl','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('pl','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('pl','day','2026-12-25','link_click','','',27,26);
INSERT INTO "totals" VALUES('pl','day','2026-12-25','outbound_click','','card',3,2);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-25','ad_click','','OUT_OF_GEO',1,0);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-25','email_click','default','LINK_SWEEP',3,0);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-25','email_open','acme','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-25','link_click','','REPLAY_ATTEMPT',1,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-25','ad_click','','',2,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-25','link_click','','',26,26);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-25','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('rid','day','2026-12-25','ad_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('rid','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('rid','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('rid','day','2026-12-25','link_click','','',27,26);
INSERT INTO "totals" VALUES('rid','day','2026-12-25','outbound_click','','loja é',3,2);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','ad_click','','',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','email_click','default','',3,0);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','email_open','acme','',8,7);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','link_click','','Flyer',12,12);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','link_click','','ended',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','link_click','','offer',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','link_click','','split',12,12);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-25','outbound_click','','',3,2);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','ad_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','ad_click','','OUT_OF_GEO',1,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','email_click','acme','',3,3);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','email_click','default','LINK_SWEEP',3,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','email_open','acme','',7,7);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','email_open','acme','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','link_click','','',26,26);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','link_click','','REPLAY_ATTEMPT',1,0);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','outbound_click','','',2,2);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-25','outbound_click','','scanner',1,0);
INSERT INTO "totals" VALUES('campaign','day','2026-12-25','email_open','acme','news',6,6);
CREATE TABLE totals_coverage (
	zone TEXT NOT NULL, 
	since_day TEXT NOT NULL, 
	restart_day TEXT NOT NULL, 
	until TEXT NOT NULL, 
	PRIMARY KEY (zone)
);
INSERT INTO "totals_coverage" VALUES('UTC','1970-01-01','1970-01-01','2026-12-25T00:29:10.486Z');
CREATE TABLE tracking_codes (
	tracking_code TEXT NOT NULL, 
	destination TEXT, 
	revision BIGINT NOT NULL, short_code TEXT, options TEXT, keywords TEXT, 
	PRIMARY KEY (tracking_code)
);
INSERT INTO "tracking_codes" VALUES('offer','https://shop.example/p/1?ref=private',1,NULL,NULL,NULL);
INSERT INTO "tracking_codes" VALUES('deleted',NULL,3,NULL,NULL,NULL);
INSERT INTO "tracking_codes" VALUES('Flyer','https://shop.example/p/1?ref=private',4,'flyer','{"short":true,"title":"A flyer","rules":[{"destination":"https://shop.example/p/1?ref=private&de","country":["DE"],"share":50}]}','a flyer');
INSERT INTO "tracking_codes" VALUES('split','https://shop.example/p/1?ref=private',5,'split','{"short":true,"title":"A split","rules":[{"destination":"https://shop.example/p/1?ref=private&a","share":30},{"destination":"https://shop.example/p/1?ref=private&de","country":["DE"],"share":50},{"destination":"https://shop.example/p/1?ref=private&b","share":50}]}','a split');
INSERT INTO "tracking_codes" VALUES('ended','https://shop.example/p/1?ref=private',6,'ended','{"short":true,"title":"A flyer","expires_at":"2020-01-01T00:00:00.000Z","expired_destination":"https://shop.example/p/1?ref=private&ended","rules":[{"destination":"https://shop.example/p/1?ref=private&de","country":["DE"],"share":50}]}','a flyer');
CREATE TABLE wanted_clicks (
	event_id TEXT NOT NULL, 
	PRIMARY KEY (event_id)
);
INSERT INTO "wanted_clicks" VALUES('01a1dc9b-a814-7642-8f3d-a49770757fa7');
CREATE INDEX events_by_time ON events (timestamp, event_id);
CREATE INDEX events_by_message ON events (message_id, tenant_id, timestamp) WHERE message_id IS NOT NULL;
CREATE INDEX events_by_nonce ON events (nonce_hash) WHERE nonce_hash IS NOT NULL;
CREATE INDEX deliveries_unsent ON deliveries (target, state, due_at) WHERE state <> 'sent';
CREATE INDEX tracking_codes_by_revision ON tracking_codes (revision);
CREATE INDEX conversions_by_time ON conversions (occurred_at, conversion_id);
CREATE INDEX conversions_by_click_time ON conversions (timestamp);
CREATE INDEX conversions_by_click ON conversions (click_id);
CREATE INDEX conversions_by_message ON conversions (message_id) WHERE message_id IS NOT NULL;
CREATE INDEX conversions_to_redo ON conversions (conversion_id) WHERE reports IS NOT NULL AND postbacks <> '[]';
CREATE INDEX messages_by_recipient ON message_recipients (recipient);
CREATE INDEX short_links_by_code ON tracking_codes (short_code) WHERE short_code IS NOT NULL;
CREATE INDEX short_links_by_revision ON tracking_codes (revision) WHERE short_code IS NOT NULL;
CREATE INDEX messages_to_bring_back ON released_messages (first_at) WHERE is_wanted;
CREATE INDEX events_blocked ON events (timestamp) WHERE decision = 'block';
CREATE INDEX messages_by_time ON outbound_messages (sent_at, tenant_id, message_id) WHERE sent_at IS NOT NULL;
CREATE INDEX messages_by_campaign ON outbound_messages (campaign, sent_at, tenant_id, message_id) WHERE sent_at IS NOT NULL;
CREATE INDEX messages_to_adopt ON outbound_messages (tenant_id) WHERE outcome = 'unknown';
COMMIT;
