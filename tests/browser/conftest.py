import pytest
from playwright.sync_api import sync_playwright

_DISABLED_FEATURES = [
    # Each new context would load the address bar's two popups, which takes a second of CPU.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup"),
    # Our flag replaces Playwright's, so these repeat what matters of its list.
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding"),
    *("HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "AvoidCorsURLLoaderRestartOnRedirect"),
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying"),
    *("OptimizationHints", "PreconnectToSearch", "Translate"),
]
_FLAGS = [
    f"--disable-features={','.join(_DISABLED_FEATURES)}",
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@pytest.fixture(scope="module")
def launch(find_program):
    path = find_program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield lambda *flags: playwright.chromium.launch(
            executable_path=path, args=[*_FLAGS, *flags]
        )


@pytest.fixture(scope="module")
def browser(launch):
    return launch()


@pytest.fixture
def page(browser):
    with browser.new_context(locale="pt-BR") as context:
        yield context.new_page()
