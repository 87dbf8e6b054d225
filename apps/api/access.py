"""Who is calling, and how often."""

from typing import TYPE_CHECKING, Any

from django.http import HttpRequest
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request
from rest_framework.throttling import AnonRateThrottle, SimpleRateThrottle

from apps.accounts.models import User
from apps.api import config
from apps.api.models import ApiKey
from apps.api.services import use_key

if TYPE_CHECKING:
    from rest_framework.views import APIView


def _secret(request: HttpRequest) -> str | None:
    scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


def has_valid_key(request: HttpRequest) -> bool:
    secret = _secret(request)
    return bool(secret and use_key(secret))


class KeyAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, ApiKey] | None:
        if (secret := _secret(request)) is None:
            return None
        key = use_key(secret)
        if key is None:
            raise AuthenticationFailed("This key is unknown or revoked.")
        return key.owner, key

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class KeyScheme(OpenApiAuthenticationExtension):
    target_class = KeyAuthentication
    name = "key"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class KeyThrottle(SimpleRateThrottle):
    def get_rate(self) -> str:
        return f"{config.REQUESTS_A_MINUTE}/minute"

    def get_cache_key(self, request: Request, view: "APIView") -> str | None:
        return f"api-rate-{request.auth.digest[:24]}" if isinstance(request.auth, ApiKey) else None


class SchemaThrottle(AnonRateThrottle):
    """The schema needs no key and is costly to make."""

    rate = "60/minute"
