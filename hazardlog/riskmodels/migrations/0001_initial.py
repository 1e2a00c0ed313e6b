import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("hazards", "0001_initial"),
        ("journal", "0001_initial"),
        ("projects", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="RiskSettings",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "major_injuries_per_fatality",
                    models.TextField(blank=True, verbose_name="major injuries that count as one fatality"),
                ),
                (
                    "minor_injuries_per_fatality",
                    models.TextField(blank=True, verbose_name="minor injuries that count as one fatality"),
                ),
                ("items", models.TextField(blank=True, verbose_name="items in service")),
                ("hours_per_year", models.TextField(blank=True, verbose_name="operating hours of an item in a year")),
                ("group_sizes", models.JSONField(default=dict, verbose_name="sizes of the exposed groups")),
                (
                    "individual_upper",
                    models.TextField(blank=True, verbose_name="upper limit of individual risk per year"),
                ),
                (
                    "individual_lower",
                    models.TextField(blank=True, verbose_name="lower limit of individual risk per year"),
                ),
                ("fn_limits", models.JSONField(default=dict, verbose_name="F-N limits")),
                ("gross_disproportion", models.TextField(blank=True, verbose_name="factor of gross disproportion")),
                ("currency", models.CharField(blank=True, max_length=10)),
                (
                    "mem_fatalities",
                    models.TextField(blank=True, verbose_name="fatalities from which the MEM limit falls"),
                ),
                (
                    "project",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "verbose_name": "risk settings",
                "verbose_name_plural": "risk settings",
            },
        ),
        migrations.CreateModel(
            name="EventTree",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                ("number", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=200)),
                ("description", models.TextField(blank=True)),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("sheet", "The rate on the hazard's sheet"),
                            ("typed", "A typed frequency"),
                            ("fault_tree", "A fault tree's rate"),
                        ],
                        default="sheet",
                        max_length=10,
                        verbose_name="source of the frequency",
                    ),
                ),
                ("frequency", models.TextField(blank=True, verbose_name="frequency per year")),
                (
                    "fault_tree",
                    models.CharField(blank=True, help_text="The code of the one that gives the rate.", max_length=12),
                ),
                (
                    "items",
                    models.TextField(
                        blank=True, help_text="Where it is not the project's number.", verbose_name="items in service"
                    ),
                ),
                ("fork", models.JSONField(default=dict, verbose_name="branches")),
                ("outcomes", models.JSONField(default=list)),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="event_trees",
                        to="projects.project",
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="event_trees",
                        to="hazards.sheet",
                        verbose_name="hazard",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("project", "number"), name="one_event_tree_a_number")],
            },
        ),
        migrations.CreateModel(
            name="FaultTree",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                ("number", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=200)),
                ("description", models.TextField(blank=True)),
                ("mission_time", models.TextField(help_text="In hours.")),
                ("tree", models.JSONField(help_text="As `Tree.to_json` gives it.")),
                ("top", models.CharField(blank=True, max_length=200, verbose_name="top event")),
                ("unfinished", models.TextField(blank=True, help_text="What keeps it from being solved.")),
                (
                    "digest",
                    models.CharField(
                        help_text="Of all that a result rests on, which no label is part of.", max_length=64
                    ),
                ),
                ("last_probability", models.TextField(blank=True)),
                ("last_rate", models.TextField(blank=True)),
                ("last_no_rate", models.TextField(blank=True)),
                (
                    "result",
                    models.JSONField(
                        default=dict, help_text="Cut sets, importances and percentiles, with numbers as text."
                    ),
                ),
                ("failure", models.TextField(blank=True, help_text="Why there is no result.")),
                ("result_digest", models.CharField(blank=True, max_length=64)),
                ("search_text", models.TextField(blank=True)),
                ("stale_cause", models.TextField(blank=True)),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="fault_trees",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("project", "number"), name="one_fault_tree_a_number")],
            },
        ),
        migrations.CreateModel(
            name="HistoricalEventTree",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("history_sequence", models.PositiveBigIntegerField()),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                ("number", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=200)),
                ("description", models.TextField(blank=True)),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("sheet", "The rate on the hazard's sheet"),
                            ("typed", "A typed frequency"),
                            ("fault_tree", "A fault tree's rate"),
                        ],
                        default="sheet",
                        max_length=10,
                        verbose_name="source of the frequency",
                    ),
                ),
                ("frequency", models.TextField(blank=True, verbose_name="frequency per year")),
                (
                    "fault_tree",
                    models.CharField(blank=True, help_text="The code of the one that gives the rate.", max_length=12),
                ),
                (
                    "items",
                    models.TextField(
                        blank=True, help_text="Where it is not the project's number.", verbose_name="items in service"
                    ),
                ),
                ("fork", models.JSONField(default=dict, verbose_name="branches")),
                ("outcomes", models.JSONField(default=list)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField()),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_chain",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="journal.chain",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="projects.project",
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="hazards.sheet",
                        verbose_name="hazard",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical event tree",
                "verbose_name_plural": "historical event trees",
                "ordering": (),
                "get_latest_by": "history_sequence",
                "indexes": [
                    models.Index(fields=["history_chain", "history_sequence"], name="riskmodels__history_4f6eb8_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalFaultTree",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("history_sequence", models.PositiveBigIntegerField()),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                ("number", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=200)),
                ("description", models.TextField(blank=True)),
                ("mission_time", models.TextField(help_text="In hours.")),
                ("tree", models.JSONField(help_text="As `Tree.to_json` gives it.")),
                ("top", models.CharField(blank=True, max_length=200, verbose_name="top event")),
                ("unfinished", models.TextField(blank=True, help_text="What keeps it from being solved.")),
                (
                    "digest",
                    models.CharField(
                        help_text="Of all that a result rests on, which no label is part of.", max_length=64
                    ),
                ),
                ("last_probability", models.TextField(blank=True)),
                ("last_rate", models.TextField(blank=True)),
                ("last_no_rate", models.TextField(blank=True)),
                (
                    "result",
                    models.JSONField(
                        default=dict, help_text="Cut sets, importances and percentiles, with numbers as text."
                    ),
                ),
                ("failure", models.TextField(blank=True, help_text="Why there is no result.")),
                ("result_digest", models.CharField(blank=True, max_length=64)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField()),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_chain",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="journal.chain",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical fault tree",
                "verbose_name_plural": "historical fault trees",
                "ordering": (),
                "get_latest_by": "history_sequence",
                "indexes": [
                    models.Index(fields=["history_chain", "history_sequence"], name="riskmodels__history_92f807_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalRiskSettings",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("history_sequence", models.PositiveBigIntegerField()),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "major_injuries_per_fatality",
                    models.TextField(blank=True, verbose_name="major injuries that count as one fatality"),
                ),
                (
                    "minor_injuries_per_fatality",
                    models.TextField(blank=True, verbose_name="minor injuries that count as one fatality"),
                ),
                ("items", models.TextField(blank=True, verbose_name="items in service")),
                ("hours_per_year", models.TextField(blank=True, verbose_name="operating hours of an item in a year")),
                ("group_sizes", models.JSONField(default=dict, verbose_name="sizes of the exposed groups")),
                (
                    "individual_upper",
                    models.TextField(blank=True, verbose_name="upper limit of individual risk per year"),
                ),
                (
                    "individual_lower",
                    models.TextField(blank=True, verbose_name="lower limit of individual risk per year"),
                ),
                ("fn_limits", models.JSONField(default=dict, verbose_name="F-N limits")),
                ("gross_disproportion", models.TextField(blank=True, verbose_name="factor of gross disproportion")),
                ("currency", models.CharField(blank=True, max_length=10)),
                (
                    "mem_fatalities",
                    models.TextField(blank=True, verbose_name="fatalities from which the MEM limit falls"),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField()),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_chain",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="journal.chain",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical risk settings",
                "verbose_name_plural": "historical risk settings",
                "ordering": (),
                "get_latest_by": "history_sequence",
                "indexes": [
                    models.Index(fields=["history_chain", "history_sequence"], name="riskmodels__history_3889e1_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
    ]
