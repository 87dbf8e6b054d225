"""A hospital under load: `python -m benchmarks.load [--units 50] [--seconds 30] [--postgresql]`.

One server grows from a tenth of the size to the whole. At each size 100 people each ask for a page every
2 s while a solve runs. A request is timed from when it was due, so a queue shows in the figures.
The load comes from this process, on loopback, and takes its share of the same cores.
"""

import argparse
import os
import random
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPException
from importlib import import_module
from urllib.parse import urlencode, urlsplit

import django

from tests.support.processes import wait_for
from tests.support.server import Installation
from tests.support.services import PostgreSQL, Redis

PEOPLE, PAUSE, ANSWERS = 100, 2.0, 200
PAGES = {  # Name: address, and its share of the requests.
    "Staff home": ("/home/", 6),
    "My roster and the ward's": ("/my/roster/", 5),
    "Questionnaire": ("/wishes/{questionnaire}/", 1),
    "Leave": ("/leave/", 1),
    "Notifications": ("/notifications/", 2),
    "API: one person's roster": ("/api/v1/roster/?period={running}&person={code}", 3),
    "API: on duty now": ("/api/v1/on-duty/?unit={unit}", 2),
}


def fetch(site, nurse, path, due, form=None):
    """The status (0 for no answer), and the milliseconds since the request was due."""
    time.sleep(max(0, due - time.monotonic()))
    headers = {"Cookie": nurse["cookie"]}
    if path.startswith("/api/"):
        headers = {"Authorization": f"Bearer {nurse['key']}"}
    if form:
        headers |= {"X-CSRFToken": nurse["csrf"], "Content-Type": "application/x-www-form-urlencoded"}
    with closing(HTTPConnection(urlsplit(site.url).netloc, timeout=60)) as connection:
        try:
            connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
            response = connection.getresponse()
            response.read()
            status = response.status
        except (OSError, HTTPException):
            status = 0
    return status, 1000 * (time.monotonic() - due)


def browse(site, nurses, seconds):
    """By page: the (status, milliseconds) of each request."""
    start, results = time.monotonic() + 1, defaultdict(list)

    def person(number):
        draw, nurse = random.Random(number), nurses[number % len(nurses)]
        first = start + draw.uniform(0, PAUSE)
        for turn in range(int(seconds / PAUSE)):
            [page] = draw.choices(list(PAGES), [share for _path, share in PAGES.values()])
            results[page].append(fetch(site, nurse, PAGES[page][0].format(**nurse), first + turn * PAUSE))

    with ThreadPoolExecutor(PEOPLE) as pool:
        list(pool.map(person, range(PEOPLE)))
    return {page: results[page] for page in PAGES} | {
        "**All**": [r for rows in results.values() for r in rows]
    }


def submit_answers(site, hospital, nurses, seconds):
    draw, start = random.Random(0), time.monotonic()
    forms = [{f"shift-{day}": draw.choice("ELN") for day in nurse["days"]} for nurse in nurses]

    def submit(number):
        due = start + seconds * number / len(nurses)
        return fetch(
            site, nurses[number], "/wishes/{questionnaire}/".format(**nurses[number]), due, forms[number]
        )

    with ThreadPoolExecutor(len(nurses)) as pool:
        answers = list(pool.map(submit, range(len(nurses))))
    stored = site.call(hospital.stored_wishes)
    accepted = [number for number, (status, _) in enumerate(answers) if status == 302]
    whole = sum(stored.get(str(nurses[number]["person"])) == forms[number] for number in accepted)
    print(
        f"\n{len(nurses)} nurses submitted within {seconds} s: {len(accepted)} accepted, "
        f"{whole} stored whole, 95th percentile {percentile(answers, 95):.0f} ms."
    )
    return whole == len(nurses)


def percentile(results, rank):
    return statistics.quantiles([took for _status, took in results], n=100, method="inclusive")[rank - 1]


def report(small, full):
    print("\n| Page | Median at a tenth | Median | Ratio | 95th at a tenth | 95th | Requests | Errors |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for page in full:
        a, b, c, d = (percentile(size[page], rank) for rank in (50, 95) for size in (small, full))
        both = small[page] + full[page]
        errors = sum(status != 200 for status, _ in both)
        times = f"{a:.0f} ms | {b:.0f} ms | {b / a:.2f} | {c:.0f} ms | {d:.0f} ms"
        print(f"| {page} | {times} | {len(both)} | {errors} |")
    return not errors


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--units", type=int, default=50)
    parser.add_argument("--seconds", type=int, default=30, help="of load, at each size")
    parser.add_argument("--postgresql", action="store_true", help="start PostgreSQL and Redis for the run")
    args = parser.parse_args()
    with ExitStack() as stack:
        directory = stack.enter_context(tempfile.TemporaryDirectory())
        os.environ |= {"DJANGO_SETTINGS_MODULE": "config.settings", "FAIRSHIFT_DATA_DIR": directory}
        django.setup()
        hospital = import_module("benchmarks.load_hospital")
        environment = {"FAIRSHIFT_SOLVE_NICE": ""}  # The product's default, which tests switch off.
        if args.postgresql:
            environment["DATABASE_URL"] = stack.enter_context(closing(PostgreSQL())).new_database()
            environment["REDIS_URL"] = stack.enter_context(closing(Redis())).url
        site = stack.enter_context(Installation(directory, **environment)).serve()
        measured = []
        for units in (max(1, args.units // 10), args.units):
            size = site.call(hospital.grow_to, units)
            print(f"{units} units: {size['staff']} staff, {size['shifts']} published shifts", flush=True)
            nurses = site.call(hospital.sign_in, ANSWERS)
            for nurse in nurses[:4]:  # Each web process compiles its templates once.
                for path, _share in PAGES.values():
                    fetch(site, nurse, path.format(**nurse), 0)
            site.call(hospital.start_solving)
            wait_for(lambda: site.call(hospital.is_solving), "the solve to start")
            measured.append(browse(site, nurses, args.seconds))
            assert site.call(hospital.is_solving), f"The solve ended early: {site.call(hospital.last_run)}"
            if len(measured) == 1:
                site.call(hospital.stop_solving)
                wait_for(lambda: not site.call(hospital.is_solving), "the solve to stop")
        no_errors = report(*measured)
        all_stored = submit_answers(site, hospital, nurses, min(args.seconds, 20))
        print(site.log.partition("Ctrl-C to stop.")[2].strip()[-3000:], file=sys.stderr)
        return 0 if no_errors and all_stored else 1


if __name__ == "__main__":
    sys.exit(main())
