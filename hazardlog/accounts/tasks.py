from django.conf import settings
from django.core.mail import EmailMessage

from hazardlog.accounts.models import Notification, User
from hazardlog.core.jobs import job


@job("accounts.send_mail", queue="slow")
def send_mail(user_id: int) -> None:
    """One message with all that the person has not been mailed, so that a bulk action sends one."""
    person = User.objects.get(pk=user_id)
    notes = list(person.notifications.filter(awaits_mail=True).order_by("pk")[:1000])
    if not notes:
        return
    if person.is_active and person.email:
        subject = notes[0].text if len(notes) == 1 else f"{len(notes)} things need your attention"
        body = "\n\n".join(f"{note.text}\n{settings.PUBLIC_URL}{note.path}" for note in notes)
        EmailMessage(f"[Hazard Log] {' '.join(subject.split())[:150]}", body, to=[person.email]).send()
    Notification.objects.filter(pk__in=[note.pk for note in notes]).update(awaits_mail=False)
