"""What all endpoints share: one declaration gives an operation its scope, its checks and its schema."""

from collections.abc import Callable, Iterable
from functools import cached_property, wraps
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.cache import get_conditional_response, patch_cache_control, set_response_etag
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from apps.api.models import ApiKey
from apps.api.scopes import Scope
from apps.api.selectors import key_units
from apps.api.v1.fields import Error, Shape
from apps.rosters.models import Period
from apps.staff.models import Person, Unit

Handler = TypeVar("Handler", bound=Callable[..., Any])

_ERRORS = {
    400: "The request is malformed or invalid.",
    401: "The key is missing, unknown or revoked.",
    403: "The key lacks the scope.",
    404: "There is no such thing within the key's units.",
    406: "The endpoint cannot answer in the format asked for.",
    409: "The request does not fit the present state.",
    429: "Too many requests. Wait for Retry-After seconds.",
}
_WRITE_ERRORS = {
    413: "The body is too large.",
    415: "The body is not JSON.",
}


class KeyView(APIView):
    query: dict[str, Any]
    body: dict[str, Any]

    @property
    def key(self) -> ApiKey:
        assert isinstance(self.request.auth, ApiKey)
        return self.request.auth

    @property
    def actor(self) -> str:
        return str(self.key)

    @cached_property
    def units(self) -> dict[int, Unit]:
        return {unit.pk: unit for unit in key_units(self.key)}

    def unit(self, unit_id: int) -> Unit:
        if unit_id not in self.units:
            raise Http404("No Unit matches the given query.")
        return self.units[unit_id]

    def periods(self) -> QuerySet[Period]:
        return Period.objects.filter(unit__in=self.units).select_related("unit")

    def period(self, period_id: int) -> Period:
        return get_object_or_404(self.periods(), pk=period_id)

    def person(self, unit: Unit, code: str) -> Person:
        return get_object_or_404(unit.people, code=code)

    def filtered(self, rows: QuerySet[Any], **lookups: str) -> QuerySet[Any]:
        """Apply each query parameter that was given as the lookup named for it."""
        return rows.filter(
            **{lookup: self.query[name] for name, lookup in lookups.items() if name in self.query}
        )

    def page(self, rows: QuerySet[Any] | list[Any], show: Callable[[Any], Iterable[Any]]) -> dict[str, Any]:
        start, end = self.query["offset"], self.query["offset"] + self.query["limit"]
        results = list(show(rows[start:end]))
        if 0 < len(results) < end - start:  # The last page, which spares the query that counts.
            count = start + len(results)
        else:
            count = len(rows) if isinstance(rows, list) else rows.count()
        following = replace_query_param(self.request.build_absolute_uri(), "offset", end)
        return {"count": count, "next": following if end < count else None, "results": results}

    def page_as(self, shape: type[Shape], rows: QuerySet[Any]) -> dict[str, Any]:
        return self.page(rows, lambda part: shape(part, many=True).data)

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        response = super().finalize_response(request, response, *args, **kwargs)
        patch_cache_control(response, private=True, no_cache=True)
        if request.method in ("GET", "HEAD") and response.status_code == 200:
            set_response_etag(response.render())
            fresh = "If-None-Match" in request.headers and "If-Match" not in request.headers
            if fresh:
                return get_conditional_response(request._request, response["ETag"], response=response)
        return response


def operation(
    name: str,
    scope: Scope | tuple[Scope, ...],
    summary: str,
    returns: type[Shape] | None,
    *,
    query: type[Shape] = Shape,
    body: type[Shape] | None = None,
    status: int = 200,
    csv: bool = False,
) -> Callable[[Handler], Handler]:
    """One of several scopes is enough. The handler reads `self.query` and `self.body`, and returns data."""
    scopes = scope if isinstance(scope, tuple) else (scope,)
    needs = " or ".join(f"`{each}`" for each in scopes)

    def decorate(handler: Any) -> Any:
        @wraps(handler)
        def checked(view: KeyView, request: Request, **path: Any) -> HttpResponseBase:
            if scopes and not any(view.key.allows(each) for each in scopes):
                raise PermissionDenied(f"This key lacks the scope {needs}.", "missing_scope")
            parameters = {k: v for k, v in request.query_params.dict().items() if k != "format"}
            view.query = _validated(query(data=parameters))
            view.body = _validated(body(data=request.data, partial=request.method == "PATCH")) if body else {}
            return Response(handler(view, **path), status)

        reads = handler.__name__ == "get"
        responses: dict[Any, Any] = {(status, "application/json") if returns else status: returns}
        if csv:
            responses[status, "text/csv"] = OpenApiResponse(str)
        if reads:
            responses[304] = OpenApiResponse(description="Nothing changed since the ETag in If-None-Match.")
        for code, meaning in (_ERRORS if reads else _ERRORS | _WRITE_ERRORS).items():
            responses[code, "application/json"] = OpenApiResponse(Error, meaning)
        return extend_schema(
            operation_id=name,
            summary=summary,
            description=f"{handler.__doc__ or ''}\n\n{f'Scope: {needs}.' if scopes else 'Any key.'}".strip(),
            tags=[handler.__module__.rpartition(".")[2].capitalize()],
            parameters=[] if query is Shape else [query],
            request=body,
            responses=responses,
        )(checked)

    return decorate


def _validated(shape: Shape) -> dict[str, Any]:
    shape.is_valid(raise_exception=True)
    return dict(shape.validated_data)
