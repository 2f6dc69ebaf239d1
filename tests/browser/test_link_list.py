from tests.support.form_steps import back, double_click, press, reload
from tests.support.samples import SECRETS, SHOP


def test_a_link_is_made_once_on_a_phone(deploy, new_database, page):
    deployment = deploy(new_database())
    deployment.start_web()

    def codes():
        links = deployment.admin("GET", "/api/admin/links").json()["links"]
        return [link["tracking_code"] for link in links]

    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"{deployment.url}/dashboard/links")
    page.get_by_label("Password").fill(SECRETS["ADMIN_TOKEN"])
    press(page, "Sign in")
    page.goto(f"{deployment.url}/dashboard/links")
    page.get_by_label("Where it leads").fill(SHOP)
    double_click(page, "Make link")
    reload(page)
    back(page)
    (code,) = codes()

    deployment.admin("DELETE", f"/api/admin/links/{code}")
    page.get_by_label("Where it leads").fill(SHOP)
    page.get_by_label("Title (optional)").fill(code)
    press(page, "Make link")
    assert "takes over its clicks" in page.inner_text("#new") and codes() == []
    double_click(page, "Use this name anyway")
    assert f"code={code}&done=made" in page.url and codes() == [code]
    page.goto(f"{deployment.url}/dashboard/links?sort=clicks")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
