// Loaded into every process of a Cartable under test. Only the function processes have the setting.

/** The same account, reached through the proxy's ports. */
export const throughPorts = (connectionString, ports) =>
  connectionString.replace(
    /(Blob|Queue|Table)(Endpoint=http:\/\/127\.0\.0\.1:)\d+/g,
    (_, service, address) => `${service}${address}${ports[service]}`,
  );

const { AzureWebJobsStorage, STORAGE_PROXY_PORTS } = process.env;
if (AzureWebJobsStorage && STORAGE_PROXY_PORTS) {
  process.env.AzureWebJobsStorage = throughPorts(
    AzureWebJobsStorage,
    JSON.parse(STORAGE_PROXY_PORTS),
  );
}
