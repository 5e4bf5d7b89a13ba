"""The filters that every template can use."""

from django import template

from frontend.tables import display

register = template.Library()
register.filter("display", display)
