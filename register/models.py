"""What was last found of each zone's cover. It is for telling of changes. No answer is read from it."""

from django.db import models

from parts.models import Zone


class LastCover(models.Model):
    """A zone's cover when the scheduled job last looked."""

    zone = models.OneToOneField(Zone, models.CASCADE, primary_key=True, related_name="+")
    status = models.CharField(max_length=11)
    valid_until = models.DateField(null=True)
    lost_at = models.DateTimeField(null=True)  # set while a zone that once had cover has none
    reasons = models.JSONField(default=list)  # sentences on why it is lost

    def __str__(self) -> str:
        return f"cover of zone {self.zone_id}"
