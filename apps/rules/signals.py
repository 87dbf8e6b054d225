from django.dispatch import Signal

rule_in_force = Signal()  # A rule was added, changed or switched on. Sends unit, terms and actor.
