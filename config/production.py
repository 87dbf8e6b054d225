"""What FAIRSHIFT_PRODUCTION refuses to start with."""

from email.utils import parseaddr
from urllib.parse import urlsplit

from config import environment as env


def refuse_unsafe_settings() -> None:
    key = env.text("FAIRSHIFT_SECRET_KEY")
    address = urlsplit(env.text("FAIRSHIFT_BASE_URL"))
    issuer = env.text("FAIRSHIFT_OIDC_ISSUER")
    metrics_token = env.text("FAIRSHIFT_METRICS_TOKEN")
    plain_mail = not env.flag("FAIRSHIFT_SMTP_STARTTLS", True)
    sender_domain = parseaddr(env.text("FAIRSHIFT_MAIL_FROM"))[1].partition("@")[2].lower()
    faults = {
        "FAIRSHIFT_DEBUG must be off.": env.flag("FAIRSHIFT_DEBUG"),
        "FAIRSHIFT_SECRET_KEY must be at least 50 random characters (`openssl rand -hex 32`).": (
            len(key) < 50 or len(set(key)) < 8 or key.startswith("django-insecure")
        ),
        "FAIRSHIFT_BASE_URL must start with https://.": address.scheme != "https",
        "FAIRSHIFT_SMTP_HOST must be set, or nobody gets mail.": not env.text("FAIRSHIFT_SMTP_HOST"),
        "FAIRSHIFT_MAIL_FROM must be an address that your mail server may send from.": (
            sender_domain in {"", "localhost"}
        ),
        "FAIRSHIFT_SMTP_PASSWORD needs FAIRSHIFT_SMTP_STARTTLS.": (
            plain_mail and env.text("FAIRSHIFT_SMTP_PASSWORD")
        ),
        "FAIRSHIFT_OIDC_ISSUER must start with https://.": issuer and not issuer.startswith("https://"),
        "FAIRSHIFT_METRICS_TOKEN must be at least 20 characters.": 0 < len(metrics_token) < 20,
    }
    if found := [fault for fault, present in faults.items() if present]:
        raise env.SettingError("\n  ".join(["These settings are not safe for production:", *found]))
