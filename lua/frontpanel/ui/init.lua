-- Widgets, and the app that shows them. Each is loaded when first used: routers have little memory.

---@class frontpanel.ui
---@field app fun(display: frontpanel.Display, options?: frontpanel.AppOptions): frontpanel.App
---@field bar fun(fields?: table): frontpanel.Bar
---@field bignum fun(fields?: table): frontpanel.Bignum
---@field carousel fun(fields: table): frontpanel.Carousel
---@field graph fun(fields?: table): frontpanel.Graph
---@field label fun(fields?: table): frontpanel.Label
---@field menu fun(fields: table): frontpanel.Menu
---@field page fun(fields?: table): frontpanel.Page
---@field spinner fun(fields?: table): frontpanel.Spinner
---@field textview fun(fields?: table): frontpanel.Textview
---@field ticker fun(fields?: table): frontpanel.Ticker
local ui = {}

local PUBLIC = {}
for name in ("app bar bignum carousel graph label menu page spinner textview ticker"):gmatch("%a+") do
  PUBLIC[name] = "frontpanel.ui." .. name
end

return setmetatable(ui, {
  __index = function(_, name)
    return PUBLIC[name] and (require(PUBLIC[name]))
  end,
})
