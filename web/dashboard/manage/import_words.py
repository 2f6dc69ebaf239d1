"""What the Import page calls files, columns and options, and how it asks about them."""

from typing import NamedTuple

from shared.imports.uploads import UploadResult
from web.dashboard.words import sentence

TITLES = {"conversions": "Sales and leads", "links": "Links", "consent": "Recipients’ consent"}

COLUMN_TITLES = {
    "click_id": "Click ID",
    "txid": "Order ID",
    "payout": "Your commission",
    "amount": "Order value",
    "currency": "Currency",
    "status": "Status",
    "type": "Sale or lead",
    "line": "Item of the order",
    "refunded": "Amount refunded",
    "changed_at": "Date of the last change",
    "date": "Date of the sale",
    "tracking_code": "Link’s code",
    "short_url": "Address at another shortener",
    "old_code": "Code at another shortener",
    "pass_query": "Whether it passes on parameters",
    "created_at": "When it was made",
    "imported_clicks": "Earlier clicks",
    "destination": "Where it leads",
    "short": "Whether it is a short link",
    "rid": "Retailer",
    "pid": "Product",
    "pl": "Placement",
    "expires_at": "When it expires",
    "expired_destination": "Where it leads after that",
    "recipient": "Recipient",
    "tracking": "What may be tracked",
    "tenant_id": "Tenant",
}


class Choice(NamedTuple):
    label: str
    answers: dict[str, str]


CHOICES = {
    "decimal_mark": Choice(
        "Amounts are written",
        {".": "With a decimal point: 1,234.50", ",": "With a decimal comma: 1.234,50"},
    ),
    "date_order": Choice(
        "Dates are written",
        {"dmy": "Day first: 03/04 is 3 April", "mdy": "Month first: 03/04 is March 4"},
    ),
    "same_txid": Choice(
        "Several rows of one order",
        {"add": "Are its items: add them up", "last": "Are corrections: the latest counts"},
    ),
    "ledger": Choice(
        "Each row is",
        {"yes": "A movement: the file is a ledger", "no": "An order or item as it stands now"},
    ),
    "sums": Choice(
        "An order’s value is", {"gross": "From before its refund", "net": "What is left after it"}
    ),
    "skip_bad": Choice("Rows that can’t be read", {"yes": "Skip them, and import the rest"}),
    "tracking": Choice(
        "One choice for everyone in the file",
        {
            "none": "Track nothing",
            "opens": "Only opens",
            "clicks": "Only clicks",
            "both": "Opens and clicks",
        },
    ),
    "encoding": Choice(
        "The file’s alphabet",
        {
            "cp1252": "Western European (Windows)",
            "mac_roman": "Western European (Mac)",
            "cp1250": "Central European",
            "cp1251": "Cyrillic",
            "cp1253": "Greek",
            "cp1254": "Turkish",
            "cp1255": "Hebrew",
            "cp1256": "Arabic",
            "cp1257": "Baltic",
            "cp932": "Japanese",
            "gb18030": "Simplified Chinese",
            "cp950": "Traditional Chinese",
            "cp949": "Korean",
        },
    ),
}

_QUESTIONS = {
    "column": "Which of the file’s columns holds “{subject}”?",
    "currency": "Line {line} has an amount with no currency. Which currency is it in?",
    "date_order": "The date on line {line} could have its day or its month first. Which is it?",
    "decimal_mark": "An amount on line {line} could be read two ways. How are amounts written?",
    "domain": "Line {line} has a code with no domain. Which domain were these links on?",
    "encoding": "Line {line} has letters that depend on how the file was saved. Which alphabet "
    "does it use? Or save it as “CSV UTF-8”, and upload that.",
    "ledger": "This file looks like a ledger, where each sale, return or correction has a row of "
    "its own. Is it one?",
    "same_txid": "Line {line} has the same order as line {subject}, with other values. Are such "
    "rows its items, or corrections?",
    "status": "Line {line} has the status “{subject}”. What does that mean?",
    "sums": "Line {line} has an order value and an amount refunded. Is that value from before the "
    "refund, or after it?",
}
_ABOUT_COLUMNS = {
    "line": "Line {line} names the same item as an earlier row, with other values. If both rows "
    "should be added to the sums, choose “Don’t read it”.",
    "tracking": "Which column holds each recipient’s choice? Or give one choice to everyone.",
    "type": "Line {line} has a type that is neither sale nor lead. If that column means something "
    "else, choose “Don’t read it”.",
}


def in_plain_words(result: UploadResult) -> str:
    """Why the file was refused, or the question that takes the place of a command's option."""
    if not result.question:
        return sentence(result.problem.replace("--tenant-id", "the tenant that you named"))
    option, subject = result.question
    if option == "column" and subject in _ABOUT_COLUMNS:
        return _ABOUT_COLUMNS[subject].format(line=result.line)
    subject = COLUMN_TITLES.get(subject, subject) if option == "column" else subject[:80]
    return _QUESTIONS[option].format(line=result.line, subject=subject)
