FROM python:3.11-slim

ENV DATA_DIR=/data PYTHONUNBUFFERED=1
RUN useradd --uid 10001 clickseal && install -d -o clickseal -m 700 /data

WORKDIR /app
COPY requirements.txt .
# The dependencies first, so that a change to the code doesn't fetch them again.
RUN grep -v '^-e' requirements.txt | pip install --no-cache-dir -r /dev/stdin
COPY . .
# --build-arg EXTRAS=clickhouse adds ClickHouse's driver.
ARG EXTRAS=
RUN if [ -n "$EXTRAS" ]; then pip install --no-cache-dir ".[$EXTRAS]"; \
    else pip install --no-cache-dir --no-deps .; fi

USER clickseal
WORKDIR /data
# The spool, which holds events while Redis is down.
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["python", "-c", \
    "import http.client, os; c = http.client.HTTPConnection('127.0.0.1', os.getenv('PORT') or 8000); c.request('GET', '/health'); assert c.getresponse().status == 200"]
CMD ["clickseal", "web"]
