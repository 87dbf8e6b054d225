import pytest

from apps.api.services import create_key


def test_a_large_request_is_refused_unread(client, settings):
    answer = client.post("/accounts/login/", {}, CONTENT_LENGTH=str(settings.MAX_REQUEST_BYTES + 1))
    assert answer.status_code == 413 and "at most 32 MB" in answer.text


def test_one_visitor_who_asks_too_often_does_not_hold_up_another(world, client_for, settings):
    settings.MAX_REQUESTS_A_MINUTE = 3
    eager, other = client_for(world.staff), client_for(world.colleague)
    assert [eager.get("/account/").status_code for _ in range(4)] == [200, 200, 200, 429]
    assert other.get("/account/").status_code == 200


@pytest.mark.parametrize("proxies", [0, 2])
def test_the_api_limits_callers_without_a_valid_key_and_no_others(world, client, settings, proxies):
    settings.MAX_REQUESTS_A_MINUTE, settings.ALLAUTH_TRUSTED_PROXY_COUNT = 2, proxies
    valid = create_key(world.manager, "Payroll", [world.unit], ["rosters:read"])[1]
    client.defaults["HTTP_X_FORWARDED_FOR"] = "127.0.0.1"
    answers = [
        client.get("/api/v1/", headers={"Authorization": f"Bearer {key}"} if key else {})
        for key in ("", "revoked", "", "revoked", valid)
    ]
    assert [answer.status_code for answer in answers] == [401, 401, 429, 429, 200]
    assert (answers[2].json()["error"]["code"], answers[2]["Retry-After"]) == ("throttled", "60")


def test_a_null_character_never_reaches_the_database(client):
    assert client.get("/account/?name=a%00b").status_code == 400


def test_pages_carry_a_strict_policy(client, db):
    policy = client.get("/accounts/login/").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy


def test_the_browser_keeps_no_copy_of_a_page(teammate, client_for):
    assert client_for(teammate).get("/account/").headers["Cache-Control"] == "no-store"
