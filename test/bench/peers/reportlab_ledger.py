"""The ledger in a loop on ReportLab's canvas. Arguments: database, PDF, font file."""
import sqlite3
import sys

from reportlab import rl_config
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen import canvas

database, target, font = sys.argv[1:]
ANCHORS = (36, 81, 144, 246, 308, 472, 557)
HEADING = ("id", "region", "customer", "day", "details", "quantity", "amount")
TOP, STEP, LOWEST = 797, 13, 50

rl_config.useA85 = False
registerFont(TTFont("Body", font))
sheet = canvas.Canvas(target, pagesize=(595.28, 841.89), pageCompression=True, initialFontName="Body", initialFontSize=9)
painters = [sheet.drawString] * 5 + [sheet.drawRightString] * 2
height = TOP


def finish_page():
    words = "Page %d of " % sheet.getPageNumber()
    sheet.drawString(36, 36, words)
    sheet.translate(36 + stringWidth(words, "Body", 9), 36)
    sheet.doForm("count")
    sheet.showPage()


def put(cells):
    global height
    if height < LOWEST:
        finish_page()
        height = TOP
        put(HEADING)
    for paint, anchor, cell in zip(painters, ANCHORS, cells):
        if cell:
            paint(anchor, height, cell)
    height -= STEP


def put_total(label, cents):
    put((label, "", "", "", "", "", format(cents / 100, ",.2f")))


put(HEADING)
open_region = open_customer = None
of_customer = of_region = of_all = 0
query = "select * from ledger order by region, customer, id"
for number, region, customer, day, details, quantity, amount in sqlite3.connect(database).execute(query):
    if open_customer not in (None, customer):
        put_total("Total " + open_customer, of_customer)
        of_customer = 0
    if open_region not in (None, region):
        put_total("Total " + open_region, of_region)
        of_region = 0
    open_region, open_customer = region, customer
    cents = round(amount * 100)
    of_customer += cents
    of_region += cents
    of_all += cents
    put((str(number), region, customer, day, details, str(quantity), format(amount, ",.2f")))
put_total("Total " + open_customer, of_customer)
put_total("Total " + open_region, of_region)
put_total("Grand total", of_all)
count = sheet.getPageNumber()
finish_page()
sheet.beginForm("count")
sheet.drawString(0, 0, str(count))
sheet.endForm()
sheet.save()
