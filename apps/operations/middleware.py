import logging
import time
from collections.abc import Callable

from allauth.core.internal.httpkit import get_client_ip
from django.conf import settings
from django.core.cache import caches
from django.core.exceptions import ImproperlyConfigured
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from apps.api.access import has_valid_key
from apps.api.errors import error_response
from config.logs import route_name

logger = logging.getLogger(__name__)

_API_CODES = {400: "invalid", 413: "too_large", 429: "throttled", 503: "unavailable"}


def _refuse(request: HttpRequest, status: int, title: str, detail: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return error_response(status, _API_CODES[status], f"{title}. {detail}")
    page = render_to_string("operations/refused.html", {"title": title, "detail": detail})
    return HttpResponse(page, status=status)


def _address(request: HttpRequest) -> str | None:
    try:
        return get_client_ip(request)
    except ImproperlyConfigured:  # Another system may call the API through fewer proxies.
        return request.META.get("REMOTE_ADDR")


class _Middleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response


class RequestLog(_Middleware):
    """One line a request. It names the route, because a path can hold a secret."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        start = time.monotonic()
        response = self.get_response(request)
        if not (route := route_name(request)).startswith("operations:"):
            took = 1000 * (time.monotonic() - start)
            logger.info("%s %s %d %.0f ms", request.method, route, response.status_code, took)
        return response


class Limits(_Middleware):
    """Refuses a request that is too large or too frequent before its body is read."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > settings.MAX_REQUEST_BYTES:
            detail = _("Fairshift takes at most %d MB at once.") % (settings.MAX_REQUEST_BYTES >> 20)
            return _refuse(request, 413, _("That is too large"), detail)
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return _refuse(request, 400, _("That address is not valid"), _("It holds a null character."))
        if self._too_often(request):
            response = _refuse(request, 429, _("Too many requests"), _("Wait a minute, then try again."))
            response["Retry-After"] = "60"
            return response
        return self.get_response(request)

    def _too_often(self, request: HttpRequest) -> bool:
        if request.path.startswith("/api/v1/"):
            # A valid key has a limit of its own, so that nobody at the same address can lock it out.
            return self._count(f"api:{_address(request)}") and not has_valid_key(request)
        return self._count(
            f"{request.COOKIES.get(settings.SESSION_COOKIE_NAME, '')[:64]} {get_client_ip(request)}"
        )

    def _count(self, visitor: str) -> bool:
        """Count a request, and say whether it is past the limit."""
        key, counts = f"requests:{hash(visitor)}", caches["local"]
        counts.add(key, 0, timeout=60)
        try:
            return counts.incr(key) > settings.MAX_REQUESTS_A_MINUTE
        except ValueError:  # The minute ended in between.
            return False


class NoStoredPages(_Middleware):
    """On a ward's shared computer, the Back button must not show the last person's pages."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if response.get("Content-Type", "").startswith("text/html"):
            response.setdefault("Cache-Control", "no-store")
        return response


class DatabaseOutage(_Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, OperationalError | InterfaceError):
            return None
        logger.error("the database failed during %s", route_name(request), exc_info=error)
        detail = _(
            "What you were doing was saved whole or not at all, never in part. "
            "Go back and reload the page to see which, then try again if need be."
        )
        return _refuse(request, 503, _("The connection to the database was lost"), detail)
