-- The menu's items that restart something. Only OpenWrt has them: on a desktop, a panel that
-- someone merely tries out must not be able to reboot it.
local reports = require("frontpanel.app.reports")

local TIMEOUT_SECONDS = 120
local RESTARTS = {
  { label = "restart_network", done = "done", "/etc/init.d/network", "restart" },
  { label = "restart_wifi", done = "done", "/sbin/wifi", "up" },
  { label = "reboot", done = "rebooting", "/sbin/reboot" },
}

---@param app frontpanel.App
---@param restart table
---@param program string
local function perform(app, restart, program)
  local words = app._words
  local output, status = app:busy(words[restart.label], function()
    return app:exec({ program, restart[2] }, { timeout = TIMEOUT_SECONDS })
  end)
  if status == 0 then
    app:notify(words[restart.done], restart.done == "rebooting" and TIMEOUT_SECONDS or nil)
  else
    reports.of(app):report(output and ("%s ended with status %d"):format(program, status) or status)
    app:notify(words.failed)
  end
end

---@param app frontpanel.App
---@param machine frontpanel.Machine
---@return frontpanel.Item[]
return function(app, machine)
  local items = {}
  for _, restart in ipairs(machine:existing({ "/etc/openwrt_release" })[1] and RESTARTS or {}) do
    local program = machine:existing({ restart[1] })[1]
    local function action()
      perform(app, restart, program)
    end
    items[#items + 1] = program and { app._words[restart.label], confirm = true, action = action }
  end
  return items
end
