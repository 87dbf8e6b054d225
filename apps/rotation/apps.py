from django.apps import AppConfig


class RotationConfig(AppConfig):
    name = "apps.rotation"

    def ready(self) -> None:
        from apps.rotation import receivers  # noqa: F401
