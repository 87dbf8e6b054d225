from celery import shared_task
from django.db import transaction

from apps.staff import invitations

FIRST_WAIT, LONGEST_WAIT = 60, 1800  # Seconds.


@shared_task(
    autoretry_for=[OSError],
    retry_backoff=FIRST_WAIT,
    retry_backoff_max=LONGEST_WAIT,
    retry_jitter=False,
    max_retries=52,  # About a day.
)
def send_invitation(seed: str) -> None:
    if not invitations.mail_again(seed):
        raise OSError("The invitation was not sent.")


def retry_later(links: list[invitations.Link]) -> None:
    def queue() -> None:
        for link in links:
            send_invitation.apply_async((link.seed,), countdown=FIRST_WAIT)

    transaction.on_commit(queue, robust=True)  # A broker that is down must not hide the links.
