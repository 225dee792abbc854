-- Widgets, and the app that shows them.
return {
  app = require("frontpanel.ui.app"),
  bar = require("frontpanel.ui.bar"),
  bignum = require("frontpanel.ui.bignum"),
  carousel = require("frontpanel.ui.carousel"),
  graph = require("frontpanel.ui.graph"),
  label = require("frontpanel.ui.label"),
  menu = require("frontpanel.ui.menu"),
  page = require("frontpanel.ui.page"),
  spinner = require("frontpanel.ui.spinner"),
  textview = require("frontpanel.ui.textview"),
  ticker = require("frontpanel.ui.ticker"),
}
