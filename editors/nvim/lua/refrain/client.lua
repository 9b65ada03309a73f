-- Talking to a running server. The differences between versions of Neovim's client end here.
local M = {}

---@alias refrain.Status { state: string, files: integer, message: string?, knownCopies: string }

---@type table<integer, refrain.Status> The last status, by client id.
M.statuses = {}

---@param buffer? integer Only those attached to this buffer.
---@return table[] clients that have initialized
function M.list(buffer)
  return vim.tbl_filter(function(client)
    return client.name == 'refrain' and (not buffer or vim.lsp.buf_is_attached(buffer, client.id))
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

---@param client table
---@return integer[] buffers that are loaded and attached to it
function M.buffers(client)
  return vim.tbl_filter(function(buffer)
    return vim.api.nvim_buf_is_loaded(buffer) and vim.lsp.buf_is_attached(buffer, client.id)
  end, vim.api.nvim_list_bufs())
end

---Calls one of a client's functions, which became methods in 0.11.
---@param client table
---@param name string
function M.call(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

---@param client table
---@param command string
---@param argument table
---@param callback fun(err: { message: string }?, result: table?)
---@param buffer? integer The buffer whose pending edits go first; by default the current one.
function M.execute(client, command, argument, callback, buffer)
  local params = { command = command, arguments = { argument } }
  M.call(client, 'request', 'workspace/executeCommand', params, callback, buffer or vim.api.nvim_get_current_buf())
end

---@return string path of Neovim's LSP log
function M.log_path()
  return require('vim.lsp.log').get_filename()
end

return M
