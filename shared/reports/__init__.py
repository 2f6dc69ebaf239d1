"""The read path: the questions that the API, the dashboard and the export answer."""
