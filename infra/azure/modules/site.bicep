// Not linked to the function app: a link would cap each request at 45 seconds and 30 MB.
param name string
param location string
param tags object
param plan string
param customDomain string

resource site 'Microsoft.Web/staticSites@2023-12-01' = {
  name: name
  location: location
  tags: union(tags, { 'azd-service-name': 'site' })
  sku: { name: plan, tier: plan }
  properties: { provider: 'Custom', allowConfigFileUpdates: true }
}

// Its CNAME record must exist first. Azure then issues and renews the certificate.
resource domain 'Microsoft.Web/staticSites/customDomains@2023-12-01' = if (!empty(customDomain)) {
  parent: site
  // A name is checked even where the resource is not deployed.
  name: empty(customDomain) ? 'none' : customDomain
  properties: { validationMethod: 'cname-delegation' }
}

output host string = site.properties.defaultHostname
