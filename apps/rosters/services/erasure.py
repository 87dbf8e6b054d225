"""Taking one person's name and private data out of stored rosters, which stay whole."""

import re
from collections.abc import Collection
from typing import Any

from django.db import transaction

from apps.engine.rules import RULES
from apps.engine.rules.base import Wish
from apps.rosters.models import Draft, Release, ReleaseBasis, ReleasedShift, Run
from apps.staff.models import Person


@transaction.atomic
def forget_person(person: Person, new_name: str, others: Collection[str] = ()) -> None:
    """The one change that is ever made to a release. Call it while `person` still has the old name.

    `others` are the names of other people. In free text they are left alone, even one that `person` shares.
    """
    releases = Release.objects.filter(period__unit=person.unit_id)
    names = {person.name} | {
        row["name"]
        for legend in releases.values_list("legend", flat=True)
        for row in legend["people"]
        if row["id"] == person.code
    }

    holding = {other for other in others if any(name in other for name in names)}
    longest_first = "|".join(map(re.escape, sorted(names | holding, key=len, reverse=True)))
    names -= holding
    # Only Latin letters and digits end a name: Thai and Korean join it to the next word.
    whole_name = re.compile(rf"(?<![A-Za-z0-9])(?:{longest_first})(?![A-Za-z0-9])")

    def unnamed(value: Any) -> Any:
        if isinstance(value, list):
            return [unnamed(item) for item in value]
        return whole_name.sub(lambda match: new_name if match[0] in names else match[0], value)

    def renamed(people: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [row | {"name": new_name} if row["id"] == person.code else row for row in people]

    def cleared(problem: dict[str, Any]) -> dict[str, Any]:
        return problem | {
            "people": renamed(problem["people"]),
            "absences": [row for row in problem.get("absences", []) if row["person"] != person.code],
            "rules": [rule for rule in problem.get("rules", []) if not _is_own_wish(rule, person.code)],
        }

    ReleasedShift.objects.filter(person=person).update(person_name=new_name)
    for release in releases:
        Release.objects.filter(pk=release.pk).update(
            legend=release.legend | {"people": renamed(release.legend["people"])},
            breaches=unnamed(release.breaches),
            reason=unnamed(release.reason),
            published_by_name=unnamed(release.published_by_name),
        )
        basis = ReleaseBasis.objects.filter(release=release)
        basis.update(problem=cleared(basis.get().problem))
    runs = Run.objects.filter(unit=person.unit_id)
    for pk in runs.values_list("pk", flat=True):
        run = runs.get(pk=pk)
        runs.filter(pk=pk).update(
            problem=cleared(run.problem),
            diagnosis=None,
            message=unnamed(run.message),
            started_by_name=unnamed(run.started_by_name),
        )
    Draft.objects.filter(period__unit=person.unit_id, updated_by_name__in=names).update(
        updated_by_name=new_name
    )
    for period in person.unit.periods.all():
        period.relaxations = [row | {"sentence": unnamed(row["sentence"])} for row in period.relaxations]
        period.save(update_fields=["relaxations"])


def _is_own_wish(rule: dict[str, Any], code: str) -> bool:
    return issubclass(RULES[rule["kind"]], Wish) and rule.get("who", {}).get("people") == [code]
