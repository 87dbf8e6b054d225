from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q

from apps.accounts.models import User
from apps.operations.personal_data.mentions import Mentions
from apps.rosters.models import ReleasedShift
from apps.staff.models import HistoryEntry, Manager, Person, Unit


class SubjectError(Exception):
    pass


@dataclass
class Subject:
    """One human being: an account, an entry on the staff of each unit they work in, or both."""

    user: User | None
    people: list[Person]

    def __str__(self) -> str:
        return str(self.user or self.people[0])

    @cached_property
    def units(self) -> list[Unit]:
        """Those in which their name may have been written down."""
        theirs = Q(facility__in={person.unit.facility_id for person in self.people})
        if self.user:
            theirs |= Q(facility__managers__user=self.user)
            theirs |= Q(pk__in=HistoryEntry.objects.filter(actor=self.user).values("unit"))
        return list(Unit.objects.filter(theirs).distinct())

    @cached_property
    def home_units(self) -> list[Unit]:
        """Those in which they are on the staff, manage or have acted."""
        theirs = Q(pk__in=[person.unit_id for person in self.people])
        if self.user:
            roles = self.user.manager_roles
            theirs |= Q(managers__user=self.user) | Q(facility__in=roles.filter(unit=None).values("facility"))
            theirs |= Q(pk__in=HistoryEntry.objects.filter(actor=self.user).values("unit"))
        return list(Unit.objects.filter(theirs).distinct())

    @cached_property
    def names(self) -> set[str]:
        """Their names and addresses, with the earlier names under which rosters were published."""
        published = ReleasedShift.objects.filter(person__in=self.people).order_by()
        names = set(published.values_list("person_name", flat=True).distinct())
        holders: list[Person | User] = [*self.people, *filter(None, [self.user])]
        for holder in holders:
            names |= {holder.name, holder.email}
        return names - {""}

    @cached_property
    def other_names(self) -> dict[int, set[str]]:
        """By unit, the names and addresses that mean someone else there."""
        own = {person.pk for person in self.people}
        account = self.user.pk if self.user else 0
        found = {}
        for unit in self.units:
            staff = unit.people.exclude(pk__in=own)
            roles = Manager.objects.filter(Q(unit=unit) | Q(unit=None), facility=unit.facility_id)
            acted = unit.history.exclude(actor=None)
            published = ReleasedShift.objects.filter(person__in=staff).order_by()
            rows = [
                *staff.values_list("name", "email"),
                *published.values_list("person_name").distinct(),
                *roles.exclude(user=account).values_list("user__name", "user__email"),
                *acted.exclude(actor=account).order_by().values_list("actor_name").distinct(),
            ]
            found[unit.pk] = {name for row in rows for name in row if name}
        return found

    def mentions(self, units: Iterable[int]) -> Mentions:
        """For a text that comes from one of these units."""
        return Mentions(self.names, {name for unit in units for name in self.other_names.get(unit, ())})

    @property
    def namesake_units(self) -> list[Unit]:
        return [unit for unit in self.units if self.names & self.other_names[unit.pk]]


def find_subject(who: str) -> Subject:
    """By e-mail address, or by the number in the address of a person's page."""
    who = who.strip()
    if who.isdecimal() and len(who) < 19:
        people = Person.objects.filter(pk=int(who))
        user = User.objects.filter(people__in=people).first()
    else:
        user = User.objects.filter(email=who.lower()).first()
        people = Person.objects.filter(email__iexact=who).exclude(email="")
        accounts = User.objects.filter(Q(people__in=people) | Q(email=who.lower())).distinct()
        unlinked_names = {person.name for person in people.filter(user=None)} - {user.name if user else ""}
        if accounts.count() + len(unlinked_names) > 1:
            choices = ", ".join(f"{person.pk} ({person}, {person.unit})" for person in people)
            raise SubjectError(f"More than one person uses {who}. Give one of these numbers: {choices}.")
        user = accounts.first()
    if user:
        people |= user.people.all()
    if not user and not people:
        raise SubjectError(f"Nobody has the e-mail address or number “{who}”.")
    return Subject(user, list(people.select_related("unit")))
