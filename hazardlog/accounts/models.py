from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import RegexValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone


class Users(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username__iexact=username)


class User(AbstractBaseUser):
    """A person. The change log seals the user name, so it never changes and nobody is ever deleted."""

    username = models.CharField(
        "user name",
        max_length=150,
        unique=True,
        validators=[
            RegexValidator(
                r"^[A-Za-z0-9][A-Za-z0-9_.@+-]*\Z",
                "Start with a letter or digit, and use only A to Z, digits and . _ @ + -",
            )
        ],
    )
    full_name = models.CharField(max_length=150, blank=True)
    email = models.EmailField("mail address", blank=True)
    is_admin = models.BooleanField("site administrator", default=False)
    is_active = models.BooleanField("active", default=True)
    joined_at = models.DateTimeField(default=timezone.now)

    USERNAME_FIELD = "username"
    objects: ClassVar[Users] = Users()

    class Meta:
        ordering = ["username"]
        constraints = [models.UniqueConstraint(Lower("username"), name="one_user_a_name")]

    @property
    def name(self) -> str:
        return self.full_name or self.username


class Token(models.Model):
    """A program's key to the API. Only its SHA-256 is stored."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_on = models.DateField(null=True, blank=True, help_text="The last day on which it works.")
    revoked_at = models.DateTimeField(null=True)
    last_used_on = models.DateField(null=True)

    @property
    def is_expired(self) -> bool:
        return self.expires_on is not None and self.expires_on < timezone.localdate()


class Notification(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="notifications")
    scope = models.CharField(max_length=20, help_text="The project's key: leaving it takes these away.")
    text = models.TextField()
    path = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    is_read = models.BooleanField(default=False)
    awaits_mail = models.BooleanField(default=False)

    class Meta:
        indexes = [models.Index(fields=["user", "is_read"])]
