-- A player's front panel. Replace `player` with questions to your own.
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local player = { title = "Dvořák: Symphony No. 9, II. Largo", at = 0, length = 754, volume = 40 }

local function time()
  local sign = player.paused and "⏸" or "▶"
  return ("%s %d:%02d"):format(sign, math.floor(player.at / 60), player.at % 60)
end

local function progress()
  return player.at / player.length
end

---@param steps integer
---@param app frontpanel.App
local function change_volume(steps, app)
  player.volume = math.max(0, math.min(100, player.volume + 2 * steps))
  app:notify(ui.bar({ caption = "Vol", value = player.volume }), 1)
end

local function pause()
  player.paused = not player.paused
end

local app = ui.app(assert(fp.open({ size = "20x2" })))
app:every(1, function()
  player.at = player.paused and player.at or (player.at + 1) % player.length
end)
app:show(ui.page({
  ui.ticker({ row = 1, text = player.title }),
  ui.bar({ row = 2, caption = time, value = progress, max = 1 }),
  keys = { ok = pause, turn = change_volume },
}))
app:run()
