"""The former name of `Sender`."""

from workers.delivery.sender import Sender

Courier = Sender
