from django import template

from frontend.tables import display

register = template.Library()
register.filter("display", display)
