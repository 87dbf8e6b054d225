"""docker-compose.yml without Docker: its schema, and its own commands as local processes."""

import json
import re
import secrets
import subprocess
import sys
from email import message_from_bytes

import pytest
import yaml
from aiosmtpd.controller import Controller

from tests.operations import remote
from tests.support.processes import PATIENCE, ROOT, free_port, wait_for
from tests.support.visitor import Visitor

COMPOSE = ROOT / "docker-compose.yml"
PUBLIC = "https://roster.example.org"


def test_the_file_fits_the_compose_schema():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]
    done = subprocess.run(check, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_nothing_runs_as_root_and_no_secret_has_a_default():
    dockerfile = (ROOT / "Dockerfile").read_text()
    assert re.findall(r"^USER (\w+)", dockerfile, re.MULTILINE) == ["fairshift"]
    assert json.loads(re.search(r"^ENTRYPOINT (.*)", dockerfile, re.MULTILINE)[1]) == ["fairshift"]
    for name, service in yaml.safe_load(COMPOSE.read_text())["services"].items():
        assert "build" in service or service["user"] != "root"
        assert "healthcheck" in service or name == "prepare"
    for name, operator in re.findall(r"\$\{(\w+)(..)", COMPOSE.read_text()):
        assert operator == ":?" and f"\n{name}=\n" in (ROOT / ".env.example").read_text()


@pytest.fixture
def mail_server():
    class Inbox(list):
        async def handle_DATA(self, server, session, envelope):
            self.append(message_from_bytes(envelope.content))
            return "250 OK"

    controller = Controller(Inbox(), hostname="127.0.0.1", port=free_port(), ready_timeout=PATIENCE)
    controller.start()
    yield controller
    controller.stop()


def local_services(dot_env, replacements):
    """The services built from the Dockerfile, with container addresses replaced by loopback ones."""
    text = re.sub(r"\$\{(\w+):\?[^}]*\}", lambda found: dot_env[found[1]], COMPOSE.read_text())
    for old, new in replacements.items():
        assert old in text
        text = text.replace(old, new)
    services = yaml.safe_load(text.replace("$$", "$"))["services"]
    return {name: service for name, service in services.items() if "build" in service}


def healthy(site, service):
    kind, *check = service["healthcheck"]["test"]
    command = ["sh", "-c", *check] if kind == "CMD-SHELL" else [sys.executable, *check[1:]]
    return subprocess.run(command, env=site.environment, capture_output=True).returncode == 0


def test_its_commands_serve_twenty_units_at_once_on_two_solvers(
    install, postgresql, redis_server, mail_server
):
    address, token = f"127.0.0.1:{free_port()}", secrets.token_hex(16)
    dot_env = {
        "FAIRSHIFT_SECRET_KEY": secrets.token_hex(32),
        "FAIRSHIFT_BASE_URL": PUBLIC,
        "FAIRSHIFT_SMTP_HOST": "127.0.0.1",
        "FAIRSHIFT_SMTP_PORT": mail_server.port,
        "FAIRSHIFT_SMTP_STARTTLS": "false",
        "FAIRSHIFT_MAIL_FROM": "roster@example.org",
        "FAIRSHIFT_METRICS_TOKEN": token,
        "POSTGRES_PASSWORD": "pg",
        "REDIS_PASSWORD": "rd",
    }
    services = local_services(
        dot_env,
        {
            "postgres://fairshift:pg@postgres/fairshift": postgresql.new_database(),
            "redis://:rd@redis/0": redis_server.url,
            "127.0.0.1:8000/": f"{address}/",
            "0.0.0.0:8000": address,
        },
    )
    preparation = services.pop("prepare")
    shell = install(**dot_env | preparation["environment"])
    assert f"{PUBLIC}/" in shell.run(*preparation["command"]).stdout

    containers = []
    for name, service in services.items():
        for _replica in range(service.get("deploy", {}).get("replicas", 1)):
            site = install(**dot_env | service["environment"])
            assert not healthy(site, service)
            site.start(*service["command"])
            containers.append((name, site))
    for name, site in containers:
        wait_for(lambda: healthy(site, services[name]), lambda: f"{name}:\n{site.log}")  # noqa: B023

    sign_in, [*small, hard] = shell.call(remote.new_facility, 19, 1)
    manager = Visitor(f"http://{address}", PUBLIC).sign_in(*sign_in)
    for period, time_limit in [(hard, 400), (hard, 401), *((period, 300) for period in small)]:
        assert manager.post(f"/periods/{period}/generate/", time_limit=time_limit).status_code == 302

    # The unit that asked first, twice and for long, holds one solver only. Mail does not wait for it.
    wait_for(lambda: len(mail_server.handler) >= 19, lambda: shell.call(remote.runs_of, *small), 360)
    assert [run["status"] for run in shell.call(remote.runs_of, hard)] == ["running", "queued"]
    runs = shell.call(remote.runs_of, *small)
    assert [(run["outcome"], run["drafts"]) for run in runs] == [("optimal", [True])] * 19
    assert all(PUBLIC.encode() in mail.get_payload(decode=True) for mail in mail_server.handler)

    metrics = manager.get("/metrics", headers={"Authorization": f"Bearer {token}"}).text
    assert 'fairshift_runs{status="done"} 19.0' in metrics and "fairshift_run_seconds_count 19.0" in metrics
    assert all("began" in site.log for name, site in containers if name == "solver")
    logs = "".join(site.log for _name, site in containers)
    assert all(f"run {run['pk']} began" in logs for run in runs) and "POST rosters:start_run 302" in logs
    assert not any(private in logs for private in (*sign_in, "Mia Manager", "Cleo"))
    assert Visitor(f"http://{address}").get("/").headers["Location"] == f"{PUBLIC}/"
