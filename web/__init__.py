"""The Falcon tier: public links, the API and the dashboard."""
