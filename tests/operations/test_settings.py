import logging
import re
import runpy
import secrets

import pytest
from django.test import RequestFactory

from config.environment import SettingError
from config.logs import PrivateFormatter
from tests.support.processes import ROOT

SAFE = {
    "FAIRSHIFT_PRODUCTION": "true",
    "FAIRSHIFT_SECRET_KEY": secrets.token_hex(32),
    "FAIRSHIFT_BASE_URL": "https://roster.example.org",
    "FAIRSHIFT_SMTP_HOST": "127.0.0.1",
    "FAIRSHIFT_MAIL_FROM": "Rosters <roster@example.org>",
}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("FAIRSHIFT_DEBUG", "true"),
        ("FAIRSHIFT_SECRET_KEY", ""),
        ("FAIRSHIFT_SECRET_KEY", "ab" * 40),
        ("FAIRSHIFT_BASE_URL", "http://roster.example.org"),
        ("FAIRSHIFT_BASE_URL", "https://example.org/roster"),
        ("FAIRSHIFT_SMTP_HOST", ""),
        ("FAIRSHIFT_MAIL_FROM", ""),
        ("FAIRSHIFT_MAIL_FROM", "Fairshift <fairshift@localhost>"),
        ("FAIRSHIFT_OIDC_ISSUER", "http://id.example.org"),
        ("FAIRSHIFT_METRICS_TOKEN", "short"),
        ("FAIRSHIFT_PRODUCTION", "ture"),
        ("FAIRSHIFT_SMTP_PORT", "many"),
        ("FAIRSHIFT_LOG_LEVEL", "loud"),
        ("FAIRSHIFT_TIME_ZONE", "Mars/Olympus"),
        ("DATABASE_URL", "fairshift.db"),
        ("REDIS_URL", "localhost"),
    ],
)
def test_a_bad_setting_is_refused_by_name(monkeypatch, name, value):
    for setting in (SAFE | {name: value}).items():
        monkeypatch.setenv(*setting)
    with pytest.raises(SettingError, match=name):
        runpy.run_path(ROOT / "config/settings.py")


def test_production_lists_all_that_is_unsafe_and_does_not_start(install):
    done = install(FAIRSHIFT_PRODUCTION=1, FAIRSHIFT_DEBUG=1).run("web", "--bind", "127.0.0.1:0", check=False)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert all(
        name in done.stderr for name in ("FAIRSHIFT_DEBUG", "FAIRSHIFT_SECRET_KEY", "FAIRSHIFT_BASE_URL")
    )


def test_the_deployment_check_is_clean(install):
    done = install(**SAFE).run("manage", "check", "--deploy", "--fail-level", "DEBUG")
    assert "no issues (0 silenced)" in done.stdout


def test_the_manual_lists_exactly_the_settings_that_are_read():
    def names(text):
        return set(re.findall(r"\b(FAIRSHIFT_[A-Z_]+|DATABASE_URL|REDIS_URL)\b", text))

    source = "".join(path.read_text() for top in ("apps", "config") for path in (ROOT / top).rglob("*.py"))
    assert names((ROOT / "docs/operations.md").read_text()) == names(source)


def test_production_logs_hold_no_address_path_or_exception_text():
    name = "Sam Staff"
    try:
        raise ValueError(f"{name} is ill")
    except ValueError as error:
        failed = {"msg": "Error: /feeds/s3cret", "exc_info": (ValueError, error, error.__traceback__)}
    request = RequestFactory().get("/feeds/s3cret")
    line = PrivateFormatter().format(logging.makeLogRecord(failed | {"request": request}))
    assert "ValueError" in line and __file__ in line and name not in line and "s3cret" not in line
    line = PrivateFormatter().format(logging.makeLogRecord({"msg": "run 7: mail to sam@example.org failed"}))
    assert line == "run 7: mail to [address] failed"
