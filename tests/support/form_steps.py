"""What people do to forms in a browser: click twice, reload, and go back."""

import re

_ENCODE = """async button => {
  const form = button.form, fields = new FormData(form, button);
  const body = form.enctype.includes("multipart") ? fields : new URLSearchParams(fields);
  const post = new Request(form.getAttribute("action"), {method: "POST", body});
  const bytes = new Uint8Array(await post.arrayBuffer());
  return [post.url, post.headers.get("content-type"), [...bytes]];
}"""


def press(page, button):
    """Click a button, given as a locator or by its name, and wait for the next page."""
    with page.expect_navigation():
        _found(page, button).click()


def double_click(page, button):
    """Send the form twice and see only the second answer, as a double click does.

    Chromium merges two quick clicks into one post, so the first is sent by the page's request
    context, which has its cookies.
    """
    button = _found(page, button)
    action, content_type, body = button.evaluate(_ENCODE)
    headers = {"Content-Type": content_type}
    page.request.post(action, data=bytes(body), headers=headers, max_redirects=0)
    press(page, button)


def reload(page):
    """Reload, and check that the browser had nothing to post again."""
    assert page.reload().request.method == "GET"


def back(page):
    """Go back, and check that the browser shows a page of ours."""
    page.go_back()
    assert page.title().endswith("Clickseal")


def without_tokens(answer):
    """An answer's status and text, less its forms' tokens, which differ each time."""
    return answer.status_code, re.sub('name="form_token" value="[0-9a-f]{32}"', "", answer.text)


def _found(page, button):
    if isinstance(button, str):
        return page.get_by_role("button", name=button, exact=True)
    return button
