-- Runs a function as a task of its own, behind a spinner or a bar that takes the keys.
local blocks = require("frontpanel.ui.blocks")
local core = require("frontpanel.core")
local idleness = require("frontpanel.app.idleness")
local layers = require("frontpanel.app.layers")
local loop = require("frontpanel.app.loop")
local new_progress = require("frontpanel.ui.progress")
local painter = require("frontpanel.app.painter")
local tasks = require("frontpanel.app.tasks")

-- A function that never waits gives the loop no chance to draw, so its progress is drawn for it.
local DRAW_EVERY = 0.1

---@param app frontpanel.App
---@param shown frontpanel.Progress
---@return fun(fraction?: number, text?: any)
local function reporter(app, shown)
  return function(fraction, text)
    shown.fraction = blocks.amount(fraction) and blocks.share(fraction, 0, 1)
    shown.text = text or shown.text
    loop.of(app):wake()
    if core.now() - painter.of(app).drawn_at >= DRAW_EVERY then
      painter.of(app):draw_now()
    end
  end
end

---@param app frontpanel.App
---@param text any
---@param fn fun(progress: fun(fraction?: number, text?: any)): any
---@param may_cancel? boolean
---@return any ... fn's results, or nil if the user cancelled it
return function(app, text, fn, may_cancel)
  return tasks.wait(function(resume, fail)
    local shown = new_progress(text)
    function shown.key(_, name)
      if may_cancel and (name == "back" or name == "long_ok") then
        resume(nil)
      end
      return true
    end
    shown.turn = shown.key
    layers.of(app):add_dialog(shown, false)
    idleness.of(app):touch()
    painter.of(app):draw_now()
    local work = tasks.of(app):start(fn, function(ok, ...)
      if ok then
        resume(...)
      else
        fail(...)
      end
    end, reporter(app, shown))
    return function()
      work:cancel()
      layers.of(app):remove_dialog(shown)
      -- Whoever waited for it has not gone.
      idleness.of(app):touch()
    end
  end)
end
