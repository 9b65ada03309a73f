-- Keeps the server stopped after `:lsp stop`. Before 0.12 Neovim has no such command, and
-- stopping a client and then running :edit is its way to restart one, so nothing is kept there.
local client = require('refrain.client')

local M = {}

local stopped = false

---@type table<integer, true> The ids of clients whose exit is no wish to have none.
local excused = {}

---Whether the user has stopped a server, even if it has not exited yet.
---@return boolean
function M.by_user()
  if vim.fn.has('nvim-0.12') == 0 then
    return false
  end
  for _, each in ipairs(client.list()) do
    if each:is_stopped() and not excused[each.id] then
      return true
    end
  end
  return stopped
end

---Lets servers start again.
function M.forget()
  stopped = false
  for _, each in ipairs(client.list()) do
    excused[each.id] = excused[each.id] or client.call(each, 'is_stopped') or nil
  end
end

---Stops a client for the plugin's own reasons.
---@param id integer
function M.quietly(id)
  local running = vim.lsp.get_client_by_id(id)
  if running then
    excused[id] = true
    client.call(running, 'stop', true)
  end
end

---A client's on_exit.
---@param code integer
---@param id integer
function M.on_exit(code, _, id)
  stopped = stopped or (code == 0 and not excused[id])
end

return M
