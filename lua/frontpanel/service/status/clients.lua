-- Who is on the network: dnsmasq's leases, and the stations of this machine's access points.
-- Other processes fetch both, since a disk or a Wi-Fi driver may keep its reader waiting.
local PERIOD_SECONDS, TIMEOUT_SECONDS = 20, 3
local LEASE_FILES = { "/tmp/dhcp.leases", "/var/lib/misc/dnsmasq.leases" }
local IW = { "/usr/sbin/iw", "/sbin/iw" }

---@class frontpanel.Client
---@field mac string
---@field name? string
---@field address? string
---@field signal? string in dBm

---Each list is absent where the system has no such thing.
---@class frontpanel.Clients
---@field leases? frontpanel.Client[]
---@field stations? frontpanel.Client[]

---@param app frontpanel.App
---@param argv string[]
---@return string?
local function output_of(app, argv)
  local output, status = app:exec(argv, { timeout = TIMEOUT_SECONDS })
  return status == 0 and output or nil
end

---dnsmasq drops a lease that has run out. The lines of IPv6 leases have no MAC address.
---@param app frontpanel.App
---@param machine frontpanel.Machine
---@return frontpanel.Client[]?
local function read_leases(app, machine)
  local path = machine:existing(LEASE_FILES)[1]
  local text = path and output_of(app, { "cat", path })
  if not text then
    return nil
  end
  local leases = {}
  for mac, address, name in ("\n" .. text):gmatch("\n%d+ (%S+) (%d+%.[%d.]+) (%S+)") do
    leases[#leases + 1] = { mac = mac, address = address, name = name ~= "*" and name or nil }
  end
  return leases
end

---An interface that is itself a client lists its access point as a station, so it is left out.
---@param app frontpanel.App
---@param machine frontpanel.Machine
---@return frontpanel.Client[]?
local function read_stations(app, machine)
  local iw = machine:has_radio() and machine:existing(IW)[1]
  if not iw then
    return nil
  end
  local devices, stations = output_of(app, { iw, "dev" }) or "", nil
  for interface, kind in devices:gmatch("\n\tInterface (%S+).-\n\t\ttype ([^\n]+)") do
    local dump = (kind == "AP" or kind == "AP/VLAN")
      and output_of(app, { iw, "dev", interface, "station", "dump" })
    stations = stations or dump and {} or nil
    for line in (dump or ""):gmatch("[^\n]+") do
      local mac, signal = line:match("^Station (%S+)"), line:match("^\tsignal:%s*(%-?%d+)")
      if mac then
        table.insert(stations, { mac = mac })
      elseif signal and stations[1] then
        stations[#stations].signal = signal
      end
    end
  end
  return stations
end

---@param app frontpanel.App
---@param machine frontpanel.Machine
---@return fun(): frontpanel.Clients
return function(app, machine)
  local leases = app:poll(PERIOD_SECONDS, function()
    return read_leases(app, machine)
  end)
  local stations = app:poll(PERIOD_SECONDS, function()
    return read_stations(app, machine)
  end)
  return function()
    return { leases = leases(), stations = stations() }
  end
end
