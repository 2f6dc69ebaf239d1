from axe_playwright_python.sync_playwright import Axe


def serious_faults(page):
    """What axe-core finds that would keep someone from using the page."""
    return [
        (fault["id"], [node["html"] for node in fault["nodes"]])
        for fault in Axe().run(page).response["violations"]
        if fault["impact"] in ("serious", "critical")
    ]
