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
INSERT INTO "campaign_totals" VALUES(900,'2026-10-15T00:15:00.000Z','default','autumn',1,0,1,1,0,0,0,0,0);
INSERT INTO "campaign_totals" VALUES(86400,'2026-10-15T00:00:00.000Z','default','autumn',1,0,1,1,0,0,0,0,0);
CREATE TABLE choices (
	chooser TEXT NOT NULL, 
	chosen_at TEXT NOT NULL, 
	tracking TEXT NOT NULL, 
	PRIMARY KEY (chooser, chosen_at)
);
CREATE TABLE clickhouse_changes (
	note_id TEXT NOT NULL, 
	event_id TEXT NOT NULL, 
	timestamp TEXT NOT NULL, 
	is_removed BOOLEAN NOT NULL, 
	PRIMARY KEY (note_id, event_id)
);
CREATE TABLE clickhouse_days (
	day TEXT NOT NULL, 
	held BIGINT NOT NULL, 
	missing BIGINT NOT NULL, 
	removal_version BIGINT, 
	PRIMARY KEY (day)
);
INSERT INTO "clickhouse_days" VALUES('2026-12-24',4,0,NULL);
INSERT INTO "clickhouse_days" VALUES('2026-10-16',4,0,NULL);
INSERT INTO "clickhouse_days" VALUES('2026-12-05',4,0,NULL);
INSERT INTO "clickhouse_days" VALUES('2026-11-15',4,0,NULL);
INSERT INTO "clickhouse_days" VALUES('2026-12-22',4,0,NULL);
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
INSERT INTO "clickhouse_state" VALUES('d82e4718f1348a945359eceb8321445c','2026-12-24T23:29:37.538Z','2026-12-24T23:29:37.538Z','2026-12-05T00:29:34.727Z','1970-01-01T00:00:00.000Z','2026-12-25T00:29:43.598Z',1798158577558000,1798158577558000,'496baf00a5add4b2',NULL);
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
CREATE TABLE erased_messages (
	message_hash TEXT NOT NULL, 
	PRIMARY KEY (message_hash)
);
CREATE TABLE erased_recipients (
	recipient TEXT NOT NULL, 
	erased_at TEXT NOT NULL, 
	PRIMARY KEY (recipient)
);
CREATE TABLE erasures (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id)
);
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
INSERT INTO "events" VALUES('01a29b27-5086-71c6-8f95-78943588c85d','2026-12-22T00:29:34.726Z','outbound_click','allow','[]','human',1,'BR','0000000000000000000000000000000000000000000000000000000000000004','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',NULL,'tent',NULL,NULL,'acme','3 days old',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'phone',NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a29b27-5086-7457-8724-12dcde933076','2026-12-22T00:29:34.726Z','email_click','allow','[]','human',1,'BR','0000000000000000000000000000000000000000000000000000000000000007','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff','a.example','link of day 3',NULL,'autumn',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'old','default',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a29b27-5086-7700-8006-a55306b4a40a','2026-12-22T00:29:34.726Z','outbound_click','allow','["DUPLICATE"]','human',0,'BR','0000000000000000000000000000000000000000000000000000000000000005','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',NULL,'tent',NULL,NULL,'acme','twice',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a29b27-5086-78d5-8b89-6bd38ec88730','2026-12-22T00:29:34.726Z','email_open','allow','[]','human',1,'BR','0000000000000000000000000000000000000000000000000000000000000006','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',NULL,NULL,NULL,'autumn',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'old','default',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a574-0886-7321-8244-7ede850507b2','2026-12-24T00:29:34.726Z','email_open','allow','[]','human',1,'BR','000000000000000000000000000000000000000000000000000000000000000a','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',NULL,NULL,NULL,'autumn',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'old','default',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a574-0886-771a-88fd-5d3abbbedaa8','2026-12-24T00:29:34.726Z','outbound_click','allow','[]','human',1,'BR','0000000000000000000000000000000000000000000000000000000000000008','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',NULL,'tent',NULL,NULL,'acme','1 days old',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'phone',NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a574-0886-7c33-87e1-95d65aa3b2a1','2026-12-24T00:29:34.726Z','email_click','allow','[]','human',1,'BR','000000000000000000000000000000000000000000000000000000000000000b','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff','a.example','link of day 1',NULL,'autumn',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'old','default',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES('01a2a574-0886-7f75-8d96-19f2e983e158','2026-12-24T00:29:34.726Z','outbound_click','allow','["DUPLICATE"]','human',0,'BR','0000000000000000000000000000000000000000000000000000000000000009','ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',NULL,'tent',NULL,NULL,'acme','twice',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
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
CREATE TABLE late_events (
	"key" TEXT NOT NULL, 
	document TEXT NOT NULL, 
	path TEXT, 
	PRIMARY KEY ("key")
);
CREATE TABLE link_labels (
	link_hash TEXT NOT NULL, 
	label TEXT NOT NULL, page TEXT, 
	PRIMARY KEY (link_hash)
);
INSERT INTO "link_labels" VALUES('link of day 1','a.example',NULL);
INSERT INTO "link_labels" VALUES('link of day 20','a.example',NULL);
INSERT INTO "link_labels" VALUES('link of day 3','a.example',NULL);
INSERT INTO "link_labels" VALUES('link of day 40','a.example',NULL);
INSERT INTO "link_labels" VALUES('link of day 70','a.example',NULL);
CREATE TABLE link_signing (
	id INTEGER NOT NULL, 
	revision BIGINT NOT NULL, 
	state TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "link_signing" VALUES(1,0,'{}');
CREATE TABLE links_to_check (
	link_hash TEXT NOT NULL, 
	PRIMARY KEY (link_hash)
);
CREATE TABLE message_recipients (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	recipient TEXT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id, recipient)
);
INSERT INTO "message_recipients" VALUES('default','old','c3c498b3676633a92097214545e07ca8');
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
INSERT INTO "outbound_messages" VALUES('default','old','autumn','2026-10-16T00:29:34.726Z','2026-10-16T00:29:34.726Z','2026-10-16T00:29:34.726Z','2026-10-16T00:29:34.726Z','2026-10-15T00:29:34.628Z','clicked',1798158574659000,NULL,NULL,NULL);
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
CREATE TABLE purged_clicks (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	link_hash TEXT NOT NULL, 
	day TEXT NOT NULL, 
	total BIGINT NOT NULL, 
	counted BIGINT NOT NULL, 
	PRIMARY KEY (tenant_id, message_id, link_hash, day)
);
CREATE TABLE purges (
	before_day TEXT NOT NULL, before_time TEXT, 
	PRIMARY KEY (before_day)
);
CREATE TABLE released_messages (
	tenant_id TEXT NOT NULL, 
	message_id TEXT NOT NULL, 
	first_at TEXT NOT NULL, 
	last_at TEXT NOT NULL, 
	is_wanted BOOLEAN NOT NULL, 
	has_a_refusal BOOLEAN, 
	PRIMARY KEY (tenant_id, message_id)
);
INSERT INTO "released_messages" VALUES('default','old','2026-10-16T00:29:34.726Z','2026-12-05T00:29:34.726Z',0,NULL);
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
CREATE TABLE sent_totals (
	target TEXT NOT NULL, 
	sent BIGINT NOT NULL, 
	PRIMARY KEY (target)
);
CREATE TABLE sessions (
	session_hash TEXT NOT NULL, 
	key_id TEXT, 
	expires_at TEXT NOT NULL, 
	PRIMARY KEY (session_hash)
);
CREATE TABLE set_aside (
	entry_id TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	payload BLOB NOT NULL, 
	PRIMARY KEY (entry_id)
);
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
INSERT INTO "totals" VALUES('ad_id','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-10-16','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-10-16','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-10-16','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-10-16','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-10-16','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-10-16','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-10-16','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-10-16','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-10-16','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','day','2026-10-16','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-10-16','email_click','default','link of day 70',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-10-16','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-10-16','outbound_click','','70 days old',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-10-16','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-10-16','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-10-16','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-10-16','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-10-16','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-10-16','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-10-16','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-10-16','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','week','2026-10-12','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','week','2026-10-12','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','week','2026-10-12','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','week','2026-10-12','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','week','2026-10-12','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-10-12','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-10-12','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-10-12','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','week','2026-10-12','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','week','2026-10-12','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-10-12','email_click','default','link of day 70',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-10-12','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-10-12','outbound_click','','70 days old',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-10-12','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','week','2026-10-12','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','week','2026-10-12','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-10-12','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-10-12','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-10-12','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-10-12','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-10-12','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','month','2026-10-01','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','month','2026-10-01','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','month','2026-10-01','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','month','2026-10-01','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','month','2026-10-01','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','month','2026-10-01','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','month','2026-10-01','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','month','2026-10-01','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','month','2026-10-01','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','month','2026-10-01','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-10-01','email_click','default','link of day 70',1,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-10-01','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-10-01','outbound_click','','70 days old',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-10-01','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','month','2026-10-01','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','month','2026-10-01','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','month','2026-10-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-10-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-10-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-10-01','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-10-01','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-11-15','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-11-15','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-11-15','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-11-15','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-11-15','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-11-15','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-11-15','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-11-15','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-11-15','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','day','2026-11-15','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-11-15','email_click','default','link of day 40',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-11-15','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-11-15','outbound_click','','40 days old',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-11-15','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-11-15','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-11-15','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-11-15','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-11-15','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-11-15','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-11-15','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-11-15','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','week','2026-11-09','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','week','2026-11-09','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','week','2026-11-09','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','week','2026-11-09','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','week','2026-11-09','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-11-09','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-11-09','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-11-09','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','week','2026-11-09','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','week','2026-11-09','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-11-09','email_click','default','link of day 40',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-11-09','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-09','outbound_click','','40 days old',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-09','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','week','2026-11-09','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','week','2026-11-09','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-11-09','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-09','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-09','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-09','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-09','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','month','2026-11-01','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','month','2026-11-01','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','month','2026-11-01','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','month','2026-11-01','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','month','2026-11-01','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','month','2026-11-01','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','month','2026-11-01','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','month','2026-11-01','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','month','2026-11-01','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','month','2026-11-01','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-11-01','email_click','default','link of day 40',1,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-11-01','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-11-01','outbound_click','','40 days old',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-11-01','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','month','2026-11-01','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','month','2026-11-01','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','month','2026-11-01','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-11-01','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-11-01','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-11-01','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-11-01','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-05','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-05','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-05','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-05','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-05','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-05','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-05','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-05','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-12-05','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','day','2026-12-05','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-05','email_click','default','link of day 20',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-05','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-05','outbound_click','','20 days old',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-05','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-05','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-05','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-05','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-05','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-05','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-05','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-05','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','week','2026-11-30','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','week','2026-11-30','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','week','2026-11-30','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','week','2026-11-30','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','week','2026-11-30','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-11-30','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-11-30','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','week','2026-11-30','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','week','2026-11-30','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','week','2026-11-30','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-11-30','email_click','default','link of day 20',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-11-30','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-30','outbound_click','','20 days old',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-11-30','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','week','2026-11-30','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','week','2026-11-30','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','week','2026-11-30','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-30','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-30','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-30','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-11-30','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('ad_id','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('ad_id','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('agent','month','2026-12-01','email_click','default','human',3,3);
INSERT INTO "totals" VALUES('agent','month','2026-12-01','email_open','default','human',3,3);
INSERT INTO "totals" VALUES('agent','month','2026-12-01','outbound_click','','human',6,3);
INSERT INTO "totals" VALUES('browser','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('browser','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('browser','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('campaign','month','2026-12-01','email_click','default','autumn',3,3);
INSERT INTO "totals" VALUES('campaign','month','2026-12-01','email_open','default','autumn',3,3);
INSERT INTO "totals" VALUES('campaign','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('country_detected','month','2026-12-01','email_click','default','BR',3,3);
INSERT INTO "totals" VALUES('country_detected','month','2026-12-01','email_open','default','BR',3,3);
INSERT INTO "totals" VALUES('country_detected','month','2026-12-01','outbound_click','','BR',6,3);
INSERT INTO "totals" VALUES('creative_id','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('creative_id','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('creative_id','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('device','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('device','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('device','month','2026-12-01','outbound_click','','',3,0);
INSERT INTO "totals" VALUES('device','month','2026-12-01','outbound_click','','phone',3,3);
INSERT INTO "totals" VALUES('dsp','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('dsp','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('dsp','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('link_hash','month','2026-12-01','email_click','default','link of day 20',1,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('link_hash','month','2026-12-01','outbound_click','','tent',6,3);
INSERT INTO "totals" VALUES('network','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('network','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('network','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('os','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('os','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('os','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('pid','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('pid','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('pid','month','2026-12-01','outbound_click','','20 days old',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-12-01','outbound_click','','twice',3,0);
INSERT INTO "totals" VALUES('pl','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('pl','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('pl','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('reasonCodes','month','2026-12-01','outbound_click','','DUPLICATE',3,0);
INSERT INTO "totals" VALUES('referrer_host','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('referrer_host','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('referrer_host','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('rid','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('rid','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('rid','month','2026-12-01','outbound_click','','acme',6,3);
INSERT INTO "totals" VALUES('tracking_code','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('tracking_code','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('tracking_code','month','2026-12-01','outbound_click','','',6,3);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-12-01','email_click','default','',3,3);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-12-01','email_open','default','',3,3);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-12-01','outbound_click','','',3,3);
INSERT INTO "totals" VALUES('why_uncounted','month','2026-12-01','outbound_click','','DUPLICATE',3,0);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-22','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-22','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-22','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-22','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-22','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-22','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-22','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-22','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-12-22','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','day','2026-12-22','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-22','email_click','default','link of day 3',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-22','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-22','outbound_click','','3 days old',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-22','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-22','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-22','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-22','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-22','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-22','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-22','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-22','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('ad_id','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('ad_id','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('ad_id','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('agent','week','2026-12-21','email_click','default','human',2,2);
INSERT INTO "totals" VALUES('agent','week','2026-12-21','email_open','default','human',2,2);
INSERT INTO "totals" VALUES('agent','week','2026-12-21','outbound_click','','human',4,2);
INSERT INTO "totals" VALUES('browser','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('browser','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('browser','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('campaign','week','2026-12-21','email_click','default','autumn',2,2);
INSERT INTO "totals" VALUES('campaign','week','2026-12-21','email_open','default','autumn',2,2);
INSERT INTO "totals" VALUES('campaign','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('country_detected','week','2026-12-21','email_click','default','BR',2,2);
INSERT INTO "totals" VALUES('country_detected','week','2026-12-21','email_open','default','BR',2,2);
INSERT INTO "totals" VALUES('country_detected','week','2026-12-21','outbound_click','','BR',4,2);
INSERT INTO "totals" VALUES('creative_id','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('creative_id','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('creative_id','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('device','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('device','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('device','week','2026-12-21','outbound_click','','',2,0);
INSERT INTO "totals" VALUES('device','week','2026-12-21','outbound_click','','phone',2,2);
INSERT INTO "totals" VALUES('dsp','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('dsp','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('dsp','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('link_hash','week','2026-12-21','email_click','default','link of day 3',1,1);
INSERT INTO "totals" VALUES('link_hash','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('link_hash','week','2026-12-21','outbound_click','','tent',4,2);
INSERT INTO "totals" VALUES('network','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('network','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('network','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('os','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('os','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('os','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('pid','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('pid','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('pid','week','2026-12-21','outbound_click','','3 days old',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-12-21','outbound_click','','twice',2,0);
INSERT INTO "totals" VALUES('pl','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('pl','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('pl','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('reasonCodes','week','2026-12-21','outbound_click','','DUPLICATE',2,0);
INSERT INTO "totals" VALUES('referrer_host','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('referrer_host','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('referrer_host','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('rid','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('rid','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('rid','week','2026-12-21','outbound_click','','acme',4,2);
INSERT INTO "totals" VALUES('tracking_code','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('tracking_code','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('tracking_code','week','2026-12-21','outbound_click','','',4,2);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-12-21','email_click','default','',2,2);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-12-21','email_open','default','',2,2);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-12-21','outbound_click','','',2,2);
INSERT INTO "totals" VALUES('why_uncounted','week','2026-12-21','outbound_click','','DUPLICATE',2,0);
INSERT INTO "totals" VALUES('link_hash','month','2026-12-01','email_click','default','link of day 3',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-12-01','outbound_click','','3 days old',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('ad_id','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','email_click','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','email_open','default','human',1,1);
INSERT INTO "totals" VALUES('agent','day','2026-12-24','outbound_click','','human',2,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('browser','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','email_click','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','email_open','default','autumn',1,1);
INSERT INTO "totals" VALUES('campaign','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','email_click','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','email_open','default','BR',1,1);
INSERT INTO "totals" VALUES('country_detected','day','2026-12-24','outbound_click','','BR',2,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('creative_id','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('device','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('device','day','2026-12-24','outbound_click','','',1,0);
INSERT INTO "totals" VALUES('device','day','2026-12-24','outbound_click','','phone',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('dsp','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_click','default','link of day 1',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('link_hash','day','2026-12-24','outbound_click','','tent',2,1);
INSERT INTO "totals" VALUES('network','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('network','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('os','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('os','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','outbound_click','','1 days old',1,1);
INSERT INTO "totals" VALUES('pid','day','2026-12-24','outbound_click','','twice',1,0);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('pl','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('reasonCodes','day','2026-12-24','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('referrer_host','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('rid','day','2026-12-24','outbound_click','','acme',2,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('tracking_code','day','2026-12-24','outbound_click','','',2,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','email_click','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','email_open','default','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','outbound_click','','',1,1);
INSERT INTO "totals" VALUES('why_uncounted','day','2026-12-24','outbound_click','','DUPLICATE',1,0);
INSERT INTO "totals" VALUES('link_hash','week','2026-12-21','email_click','default','link of day 1',1,1);
INSERT INTO "totals" VALUES('pid','week','2026-12-21','outbound_click','','1 days old',1,1);
INSERT INTO "totals" VALUES('link_hash','month','2026-12-01','email_click','default','link of day 1',1,1);
INSERT INTO "totals" VALUES('pid','month','2026-12-01','outbound_click','','1 days old',1,1);
CREATE TABLE totals_coverage (
	zone TEXT NOT NULL, 
	since_day TEXT NOT NULL, 
	restart_day TEXT NOT NULL, 
	until TEXT NOT NULL, 
	PRIMARY KEY (zone)
);
INSERT INTO "totals_coverage" VALUES('UTC','1970-01-01','1970-01-01','2026-12-25T00:29:40.647Z');
CREATE TABLE tracking_codes (
	tracking_code TEXT NOT NULL, 
	destination TEXT, 
	revision BIGINT NOT NULL, short_code TEXT, options TEXT, keywords TEXT, 
	PRIMARY KEY (tracking_code)
);
CREATE TABLE wanted_clicks (
	event_id TEXT NOT NULL, 
	PRIMARY KEY (event_id)
);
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
