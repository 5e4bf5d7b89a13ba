"""Applies migrations with the same SQL as Django's `migrate`, in a fraction of its time.

After each step, Django builds anew every model that is related to the changed one, however distantly. All of
podweb's are, through their program. But few steps change more than one model's table.
"""

from typing import Any, Self

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState

Key = tuple[str, str]  # of a migration: its app and its name


class _State(ProjectState):
    """The models as the migrations so far have left them."""

    _only_adds = False

    @classmethod
    def of(cls, state: ProjectState) -> Self:
        converted = cls()
        vars(converted).update(vars(state))
        return converted

    def clone(self) -> Self:
        return self.of(super().clone())

    def add_model(self, *args: Any, **kwargs: Any) -> None:
        self._only_adds = True
        super().add_model(*args, **kwargs)
        self._only_adds = False

    def add_field(self, *args: Any, **kwargs: Any) -> None:
        self._only_adds = True
        super().add_field(*args, **kwargs)
        self._only_adds = False

    def reload_model(self, app_label: str, model_name: str, delay: bool = False) -> None:
        """With `delay`, Django says that the step changes no relation."""
        # With this, Django builds all models afresh before it runs a migration's own Python code.
        self.is_delayed = True
        changes_no_other_table = delay or self._only_adds
        are_built = "apps" in vars(self)
        if changes_no_other_table and are_built:
            self.apps.unregister_model(app_label, model_name)
            self.apps.render_multiple([self.models[app_label, model_name]])
        else:
            self.clear_delayed_apps_cache()


def apply(wanted: set[Key] | None = None) -> None:
    """Applies those of these migrations that are missing, or else all that are."""
    executor = MigrationExecutor(connection)
    loader = executor.loader
    loader.check_consistent_history(connection)
    if wanted is None:
        targets = loader.graph.leaf_nodes()
    else:
        last_of_each_app = dict(sorted(wanted))  # a later name replaces an earlier one
        targets = list(last_of_each_app.items())

    applied = set(loader.applied_migrations)
    missing = [key for key in targets if key not in applied]
    if missing:
        executor.migrate(missing, state=_state_after(applied, loader))


def undo_all_but(wanted: set[Key]) -> None:
    """Takes back every other migration, the latest first.

    Django's own way back would build the models anew for every step of every earlier migration too.
    """
    executor = MigrationExecutor(connection)
    loader = executor.loader
    remaining = set(loader.applied_migrations)
    from_the_start = executor.migration_plan(loader.graph.leaf_nodes(), clean_start=True)
    for migration, _ in reversed(from_the_start):
        key = (migration.app_label, migration.name)
        if key in remaining and key not in wanted:
            remaining.remove(key)
            executor.unapply_migration(_state_after(remaining, loader), migration)


def _state_after(migrations: set[Key], loader: MigrationLoader) -> _State:
    # A database that a later release has migrated names migrations that this one does not know.
    known = sorted(key for key in migrations if key in loader.graph)
    state = _State.of(loader.project_state(known))
    state.apps  # noqa: B018 (this builds the models once, for all the steps that follow)
    return state
