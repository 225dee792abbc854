-- How the manual's whole programs are brought to the moment that their pictures show.
local testing = require("frontpanel.testing")

local scenes = {}

---@class frontpanel.Scene
---@field options? frontpanel.TestOptions
---@field play? fun(panel: frontpanel.TestPanel)

-- The manual's pictures must not depend on when they are drawn.
scenes.TUESDAY = 1800003840 - 3 * 86400

local LOADED = { cut = "1.30", sleep = { seconds = 2 } }
local WARMING = { 41, 41, 43, 47, 54, 62, 69, 73, 74, 70, 64, 58, 53, 50, 48, 47.2 }

---@return function answer
local function thermometer()
  local count = 0
  return function()
    count = math.min(count + 1, #WARMING)
    return ("%.0f\n"):format(1000 * WARMING[count])
  end
end

---@param keys string
---@param seconds? number
---@return fun(panel: frontpanel.TestPanel)
local function after(keys, seconds)
  return function(panel)
    panel:press(keys):wait(seconds or 0)
  end
end

---@param panel frontpanel.TestPanel
local function notify(panel)
  panel.app:notify("Backup done")
end

---@param picture string
---@return frontpanel.Scene?
function scenes.find(picture)
  local playing = {
    ["mpc current -f %title%"] = "♪ Largo",
    ["mpc current -f %artist%"] = "Antonín Dvořák",
  }
  return ({
    ["tutorial-page.svg"] = {},
    ["tutorial-busy.svg"] = { options = { commands = LOADED }, play = after("ok ok down ok", 0.3) },
    ["tutorial-bar.svg"] = { options = { commands = LOADED } },
    ["tutorial-test.svg"] = { options = { commands = { cut = "4.00" } } },
    ["tutorial-real.svg"] = { options = { commands = LOADED, size = "16x2" } },
    ["tutorial-notice.svg"] = { options = { commands = LOADED, size = "16x2" }, play = notify },
    ["recipe-clock.svg"] = {},
    ["recipe-playing.svg"] = { options = { commands = playing } },
    ["recipe-graph.svg"] = {
      options = { commands = { cat = thermometer() } },
      play = after("", 81),
    },
    ["recipe-alert.svg"] = {
      options = { commands = { ping = { status = 1 } } },
      play = after("", 10.1),
    },
    ["recipe-settings.svg"] = { play = after("ok") },
  })[picture]
end

---Runs a program on a virtual clock, which os.date follows meanwhile.
---@param path string
---@param scene frontpanel.Scene
---@return frontpanel.Sim
function scenes.play(path, scene)
  local date, panel = os.date, nil
  rawset(os, "date", function(format)
    return date("!" .. format, scenes.TUESDAY + math.floor(panel and panel.app:now() or 0))
  end)
  panel = testing.start(path, scene.options)
  if scene.play then
    scene.play(panel)
  end
  panel:wait(0).app:close()
  rawset(os, "date", date)
  return panel.display.sim
end

---@param source string
---@param scene frontpanel.Scene
---@return frontpanel.Sim
function scenes.play_source(source, scene)
  local path = os.tmpname()
  local handle = assert(io.open(path, "w"))
  assert(handle:write(source))
  handle:close()
  local sim = scenes.play(path, scene)
  os.remove(path)
  return sim
end

return scenes
