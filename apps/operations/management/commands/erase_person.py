from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from apps.operations.personal_data.erase import erase_subject
from apps.operations.personal_data.namesakes import SharedTexts, shared_texts
from apps.operations.personal_data.subject import Subject, SubjectError, find_subject


class Command(BaseCommand):
    help = "Erase one person's name, account, wishes and leave for good. Their shifts stay in the rosters."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "who", help="an e-mail address, or the number in the address of the person's page"
        )
        parser.add_argument("--yes", action="store_true", help="erase; without it, only say who was found")
        parser.add_argument(
            "--also",
            nargs="+",
            default=[],
            metavar="TEXT",
            help="which of the listed texts with a shared name are about this person, or “all”",
        )

    def handle(self, *args: Any, who: str, yes: bool, also: list[str], **options: Any) -> None:
        try:
            subject = find_subject(who)
            shared = shared_texts(subject)
            shared.claim(also)
            if yes:
                self.stdout.write(f"Erased. Rosters now say “{erase_subject(subject, shared)}”.")
            else:
                units = ", ".join(person.unit.name for person in subject.people) or "no roster"
                self.stdout.write(f"Found {subject} ({units}). Add --yes to erase them; it cannot be undone.")
            self._report(subject, shared, done=yes)
        except SubjectError as error:
            raise CommandError(error, returncode=2) from error
        except ValidationError as error:
            raise CommandError(f"{' '.join(error.messages)} Nothing was erased.", returncode=2) from error

    def _report(self, subject: Subject, shared: SharedTexts, *, done: bool) -> None:
        for unit in subject.namesake_units:
            away = (
                ""
                if unit in subject.home_units
                else " Its texts are taken to be about that person, and stay."
            )
            self.stdout.write(f"Someone else in {unit} has the same name or address.{away}")
        if shared.theirs:
            fate = "were erased" if done else "will be erased"
            self.stdout.write(
                f"Texts with that name that are about this person, and {fate}: {len(shared.theirs)}."
            )
        if not shared.unclear:
            return
        advice = "They were left as they are" if done else "They stay, unless you name them after --also"
        self.stdout.write(f"These texts cannot be told apart, or are about both. {advice}:")
        for text in shared.unclear:
            day = f"{text.at:%Y-%m-%d}" if text.at else ""
            self.stdout.write(f"  {text.ref:<16} {day:<10}  {' '.join(text.words.split())}")
