-- A folder that looks like a small router's /proc, for the status panel.
local machine = require("frontpanel.service.status.machine")
local shell = require("spec.support.shell")

return function()
  local root = shell.folder()
  local router = { machine = machine.new(root), addresses = {} }
  shell.run(
    ("cd %s && mkdir -p proc/net proc/sys/kernel sys/class/thermal/thermal_zone0"):format(root)
  )

  function router.put(path, content)
    shell.write(root .. path, content)
  end

  function router.count(uptime, counters)
    local lines = { "Inter-|   Receive\n face |bytes\n" }
    for name, pair in pairs(counters) do
      lines[#lines + 1] = ("%6s:%.0f 1 0 0 0 0 0 0 %.0f 1 0 0 0 0 0 0\n"):format(
        name,
        pair[1],
        pair[2]
      )
    end
    router.put("/proc/net/dev", table.concat(lines))
    router.put("/proc/uptime", ("%.2f 1.00\n"):format(uptime))
  end

  function router.machine.list_addresses()
    return router.addresses
  end

  router.put("/proc/sys/kernel/hostname", "attic\n")
  router.put("/proc/loadavg", "0.42 0.1 0.1 1/50 99\n")
  router.put("/proc/meminfo", "MemTotal: 1000 kB\nMemFree: 100 kB\nMemAvailable: 750 kB\n")
  return router
end
