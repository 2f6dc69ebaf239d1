release: clickseal migrate
web: clickseal web
worker: clickseal worker
