"""What a sweep can vary. It stands apart so that the command line can name it without loading the model."""

from enum import StrEnum


class Swept(StrEnum):
    AID = "aid"
    DISCOUNT_RATE = "discount-rate"
